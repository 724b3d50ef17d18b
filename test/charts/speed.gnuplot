set terminal svg size 760, 600 font 'sans-serif,13' background 'white' noenhanced
set datafile separator '\t'
set title 'Time to build a sketch of 10 million rows, where count(column) takes 1'
set xrange [0:*]
set yrange [*:*] reverse
set offsets 0, 0.2, 0.7, 0.7
set border 1
set tics nomirror scale 0
set grid xtics
set key top right
set arrow from 1, graph 0 to 1, graph 1 nohead front dashtype 2

plot data using (0):0:(0):2:($0 - 0.35):($0 + 0.35):ytic(1) with boxxyerror \
         fill solid noborder linecolor '#4a7fb5' title 'sketches', \
     data using (0.03):0:(sprintf('%.2f', $2)) with labels left textcolor 'white' notitle, \
     data using 3:0 with points pointtype 7 linecolor '#c8553d' title 'postgresql-hll or tdigest'
