// How long is the coast of Iceland? A shoreline from any GMT module, simplified and measured.
// Data: GSHHG, by P. Wessel and W. H. F. Smith.
import * as gmt from "gmtts";

const region = [-25, -13, 63.2, 66.7];
const pieces = gmt.call("coast", [`-R${region.join("/")}`, "-M", "-W1", "-Di", "-A1000"], {
  returns: "table",
});
const shore = gmt.call("connect", [pieces, "-T1e-4"], { returns: "table" });

gmt.config({ FONT_TAG: "10p" });
using fig = new gmt.Figure();
{
  using _ = fig.subplot({ nrows: 2, ncols: 2, subsize: [7.5, 5.2], frame: "+n", margins: 0.1 });
  for (const [panel, km] of [0.5, 3, 10, 30].entries()) {
    const data = gmt.simplify({ data: shore, tolerance: `${km}k` });
    const length = gmt.mapproject({ data, distance: true, distanceUnit: "km" }).numbers("distance")
      .at(-1)!;
    fig.coast({
      panel,
      region,
      projection: { name: "lambertConic", width: "?" },
      land: "#e4ded2",
      areaThresh: "0/0/1",
    });
    fig.plot({ data, pen: "0.6p,firebrick" });
    const text = [`Within ${km} km`, `${data.length} points`, `${length.toFixed(0)} km long`];
    fig.text({
      x: [-18.5, -18.5, -18.5],
      y: [65.15, 64.8, 64.5],
      text,
      font: ["10p,Helvetica-Bold", "9p", "9p"],
    });
  }
}
await fig.savefig("coastline.png", { dpi: 150 });
