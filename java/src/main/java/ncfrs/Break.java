package ncfrs;

import static ncfrs.Arguments.required;

import java.util.List;
import ncfrs.Records.BreakFields;

/** A break that a vehicle takes if it is used: at a stop, or part-way along a leg. */
public final class Break extends Value {
  final BreakFields fields;

  Break(BreakFields fields) {
    this.fields = fields;
  }

  /** A break that starts in one of these windows or, with none, at any time. */
  public static Break of(String id, double duration, Window... windows) {
    BreakFields fields = new BreakFields();
    fields.id = required(id, "id");
    fields.duration = duration;
    fields.windows = List.of(required(windows, "windows"));
    fields.maxLoad = new double[0];
    return new Break(fields);
  }

  /** This break, to be taken with at most so much on board. */
  public Break withMaxLoad(double... loads) {
    BreakFields copy = fields.copy();
    copy.maxLoad = required(loads, "loads").clone();
    return new Break(copy);
  }

  /** Its name. */
  public String id() {
    return fields.id;
  }

  /** How long it lasts. */
  public double duration() {
    return fields.duration;
  }

  /** When it may start. */
  public List<Window> windows() {
    return fields.windows;
  }

  /** The most on board meanwhile; dimensions left off the end have no limit. */
  public double[] maxLoad() {
    return fields.maxLoad.clone();
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
