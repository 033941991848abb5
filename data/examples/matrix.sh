#!/bin/sh
# A picture and scrolling text on a 33 × 30 matrix. Its output is the matrix on the screen.
# shellcheck source=data/examples/common.sh
. "$(dirname "$0")/common.sh"

run new device=ws2812b optics=cells duration=6 backdrop=boards
run add grid name=Matrix columns=33 rows=30 pitch=16.7 wiring=serpentine
run clip video name=Sunset file="$here/sunset.jpg" duration=6
run clip text name=Greeting text='Hello   and good evening' font=5x8 size=30 valign=bottom speed=28 duration=6
run output adalight name=Controller port=virtual baud=1250000 wait=0
portray time=1.07
