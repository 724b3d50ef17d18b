\echo Use "ALTER EXTENSION sketches UPDATE" to load this file. \quit

@# What is new or revised comes from the install script's own templates, where @since and @revised mark it.
@additions sketches.sql

@# A change that needs an ALTER goes here. An object is never dropped, since users' objects depend on it.
