package ncfrs;

/** Where a route starts or ends: at the depot, at a place of its own, or nowhere. */
final class Terminal extends Value {
  static final Terminal DEPOT = new Terminal(true, null);
  static final Terminal NONE = new Terminal(false, null);

  final boolean exists;
  final Place place;

  Terminal(boolean exists, Place place) {
    this.exists = exists;
    this.place = place;
  }

  static Terminal read(WireReader in) {
    return new Terminal(in.getBoolean(), in.getOptional(Place::read));
  }

  void write(WireWriter out) {
    out.putBoolean(exists).putOptional(place, (same, own) -> own.write(same));
  }

  @Override
  Object[] values() {
    return new Object[] {exists, place};
  }
}
