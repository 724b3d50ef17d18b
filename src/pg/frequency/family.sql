@include frequency/cms.sql
