
// A bar for each vehicle, which shows what it does when.

const SPAN_TITLES = { driving: "Driving", waiting: "Waiting", service: "Service", loading: "Loading", break: "Break", late: "Late" };

class Timeline {
  // A plan with more spans than this shows its first vehicles, and that of the route which is picked.
  static MOST_SPANS = 20000;

  constructor(onPick) {
    this.onPick = onPick;
    this.rows = new Map();
    this.bars = [];
    const ticks = plan.axis.ticks.map(([time, text]) => this.placed(element("span", "", text), time, time));
    byId("axis").append(element("span"), element("div", "track", ticks));
    const kinds = new Set(plan.routes.flatMap((route) => route.spans.map(([kind]) => kind)));
    const keys = Object.entries(SPAN_TITLES).filter(([kind]) => kinds.has(kind));
    byId("key").append(...keys.map(([kind, title]) => element("span", "", element("i", kind), title)));
    let spans = 0;
    const shown = plan.routes.filter((route) => (spans += route.spans.length) <= Timeline.MOST_SPANS);
    shown.forEach((_, index) => this.addBar(index));
    if (shown.length < plan.routes.length) byId("key").append(`The first ${shown.length} routes, and any that you pick`);
    byId("timeline").hidden = false;
  }

  placed(node, from, to) {
    const percent = (time) => `${(100 * time) / (plan.axis.to - plan.axis.from)}%`;
    Object.assign(node.style, { left: percent(from - plan.axis.from), width: percent(to - from) });
    return node;
  }

  // A vehicle's shifts share its row.
  addBar(index) {
    const route = plan.routes[index];
    if (!this.rows.has(route.driver)) {
      const lines = plan.axis.ticks.map(([time]) => this.placed(element("u"), time, time));
      const row = element("div", "row", element("span", "", route.driver), element("div", "track", lines));
      row.onclick = (event) => this.onPick(Number(event.target.closest("[data-bar]")?.dataset.bar ?? index));
      this.rows.set(route.driver, byId("rows").appendChild(row));
    }
    const spans = route.spans.map(([kind, from, to, at]) => {
      const [span, step] = [this.placed(element("i", kind), from, to), route.steps[at]];
      const place = step.id ?? (step.name || STEP_TITLES[step.kind]);
      const facts = { driving: `to ${place}, until ${step.arrival}`, waiting: `at ${place}, for ${step.waiting}` };
      span.title = joined([SPAN_TITLES[kind], facts[kind] ?? `${place}, until ${step.departure}`, kind === "late" && `by ${step.late}`]);
      return span;
    });
    const bar = element("div", "", spans);
    bar.dataset.bar = index;
    bar.style.setProperty("--colour", colour(index));
    this.bars[index] = this.rows.get(route.driver).lastChild.appendChild(bar);
  }

  pick(index) {
    byId("rows").querySelector(".chosen")?.classList.remove("chosen");
    byId("rows").classList.toggle("has-pick", index !== null);
    if (index === null) return;
    if (!this.bars[index]) this.addBar(index);
    const [row, rows] = [this.bars[index].closest(".row"), byId("rows")];
    row.classList.add("chosen");
    rows.scrollTop = Math.max(Math.min(rows.scrollTop, row.offsetTop), row.offsetTop + row.offsetHeight - rows.clientHeight);
  }
}
