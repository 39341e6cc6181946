# A locator map for each row of a table, from a recipe: no TypeScript at all.
# Run `gmtts render islands.yaml --each islands.csv`. The maps go beside the recipe.
# Data: GSHHG, by P. Wessel and W. H. F. Smith.
output: islands-{{code}}.png
dpi: 120
steps:
  - config: { MAP_FRAME_TYPE: plain, MAP_FRAME_PEN: 0.6p, FONT_TITLE: 13p, FONT_ANNOT_PRIMARY: 8p }
  - coast:
      region: "{{region}}"
      projection: { name: mercator, height: 7c }
      land: "#e4ded2"
      water: "#cfe2ee"
      shorelines: 1/0.3p,gray40
      rivers: r/0.4p,steelblue
      frame: { title: "{{name}}", axes: WSrt, axis: { annot: true } }
  - plot: { x: "{{lon}}", y: "{{lat}}", style: t0.35c, fill: firebrick, pen: "0.4p,white" }
  - text: {
      x: "{{lon}}",
      y: "{{lat}}",
      text: "{{volcano}}",
      font: 9p,
      justify: BC,
      offset: [0, 0.25],
    }
  - scalebar: { length: 50k, position: { refpoint: BR, offset: [0.5, 0.6] } }
  - inset: { position: { refpoint: TL, offset: 0.15 }, width: 1.9c }
    steps:
      - coast: {
          region: g,
          projection: "G{{lon}}/{{lat}}/?",
          land: gray70,
          water: white,
          frame: "0",
        }
      - plot: { x: "{{lon}}", y: "{{lat}}", style: c0.13c, fill: firebrick }
