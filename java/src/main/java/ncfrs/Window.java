package ncfrs;

import java.util.List;
import ncfrs.Records.WindowFields;

/** A span of time, both ends included. */
public final class Window {
  final WindowFields fields;

  Window(WindowFields fields) {
    this.fields = fields;
  }

  /** From {@code start} to {@code end}, which may be infinity. */
  public static Window of(double start, double end) {
    WindowFields fields = new WindowFields();
    fields.start = start;
    fields.end = end;
    return new Window(fields);
  }

  /** The first moment. */
  public double start() {
    return fields.start;
  }

  /** The last moment. */
  public double end() {
    return fields.end;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Window && ends().equals(((Window) other).ends());
  }

  @Override
  public int hashCode() {
    return ends().hashCode();
  }

  @Override
  public String toString() {
    return start() + " to " + end();
  }

  private List<Double> ends() {
    return List.of(start(), end());
  }
}
