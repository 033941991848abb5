#!/bin/sh
# A five-primary sign in the sun. Some red LEDs have failed, and amber stands in for them.
# shellcheck source=data/examples/common.sh
. "$(dirname "$0")/common.sh"

run new device=five-primary light=sun compensate=site face='#08080a' backdrop=plaster margin=20 duration=8
run add grid name=Board columns=72 rows=32 pitch=20 wiring=serpentine
run clip gradient name=Sky palette='#ffb030 #ffd080 #30c0d0 #1070e0' duration=8
run clip text name=Name text=SURF font="DejaVu Sans Bold" motion=still size=70 color='#001030' duration=8
run edit fault pixels=222-225,350-353 kind=red
portray compare=day-night time=0
