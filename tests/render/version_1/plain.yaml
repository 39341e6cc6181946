# No version: that means version 1.
output: plain.png
dpi: 72
values: { width: 2p }
x-map: &map { region: [0, 10, 0, 10], projection: X5c }
steps:
  - config: { MAP_FRAME_PEN: "1p,blue" }
    steps:
      - basemap:
          <<: *map
          frame: { title: 007, axis: { annot: true } }
  - plot:
      data: data/points.txt
      pen: { { width } }
      label: NO
  - legend
