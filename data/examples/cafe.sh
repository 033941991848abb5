#!/bin/sh
# A logo in 2-wire pixels.
# shellcheck source=data/examples/common.sh
. "$(dirname "$0")/common.sh"

run new device=two-wire cut=rectangle margin=30
run add art name=Cup file="$here/cup.svg" place=hex pitch=17 inset=6 y=170
run add art name=Steam file="$here/steam.svg" place=outline pitch=14 x=90
run add text name=Name text=Café font="DejaVu Sans Bold" height=240 spacing=3 place=outline pitch=15 x=460
run add grid name=Ticker columns=68 rows=14 pitch=12.5 wiring=serpentine x=460 y=290
run clip tide name=Coffee on=Cup palette='#ff5000 #ff8a14 #ffe0a0' speed=0.17
run clip solid name=China on=Cup color='#803000' blend=lighten
run clip chase name=Rising on=Steam color='#b8e4ff' spacing=13 length=12 speed=7
run clip flow name=Neon on=Name palette='#ff1050 #ff40c0 #ff8040' duration=3.5 fade_in=1 enter=along
run clip marquee name=Marquee on=Name rest=35 start=3 duration=3 fade_in=0.5 fade_out=0.6
run clip text name=Message on=Ticker text='Open 7 to 23' font="DejaVu Sans Bold" fill=text palette=aurora
portray time=2.3
