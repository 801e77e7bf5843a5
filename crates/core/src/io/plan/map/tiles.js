
// The street background. Each tile is stretched between its corners in the map's own projection.

class Tiles {
  static PIXELS = 256;
  static DEEPEST = 18;
  static MOST = 200;

  constructor({ url, credit, lat, lon, metresPerDegree }) {
    Object.assign(this, { url, lat, lon, images: new Map() });
    // Metres for a degree east, and for one north.
    this.degree = [metresPerDegree * Math.cos((lat * Math.PI) / 180), metresPerDegree];
    byId("credit").textContent = credit;
  }

  // The depot is drawn at `origin`, and a metre is so many `pixels`.
  draw(origin, pixels) {
    const [east, north] = this.degree.map((metres) => metres * pixels);
    const z = Math.max(0, Math.min(Tiles.DEEPEST, Math.round(Math.log2((360 * east) / Tiles.PIXELS))));
    const count = 2 ** z;
    const column = (x) => Math.floor(((this.lon + (x - origin[0]) / east + 180) / 360) * count);
    const row = (y) => {
      const lat = Math.max(-85, Math.min(85, this.lat - (y - origin[1]) / north));
      return Math.floor(((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * count);
    };
    const left = (x) => Math.round(origin[0] + ((x / count) * 360 - 180 - this.lon) * east);
    const top = (y) =>
      Math.round(origin[1] - ((Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / count))) * 180) / Math.PI - this.lat) * north);
    const shown = new Map();
    for (let x = column(0); x <= column(byId("map").clientWidth) && shown.size < Tiles.MOST; x++) {
      for (let y = row(0); y <= row(byId("map").clientHeight); y++) {
        const key = `${z}/${x}/${y}`;
        const href = this.url.replaceAll("{z}", z).replaceAll("{x}", ((x % count) + count) % count).replaceAll("{y}", y);
        const image = this.images.get(key) ?? shape("image", { href, preserveAspectRatio: "none" }, byId("tiles"));
        const box = { x: left(x), y: top(y), width: left(x + 1) - left(x), height: top(y + 1) - top(y) };
        for (const [name, value] of Object.entries(box)) image.setAttribute(name, value);
        shown.set(key, image);
      }
    }
    for (const [key, image] of this.images) if (!shown.has(key)) image.remove();
    this.images = shown;
  }
}
