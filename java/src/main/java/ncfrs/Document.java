package ncfrs;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Map;

/** A value that travels as versioned JSON: by itself, through Jackson, or serialised. */
abstract class Document extends Value implements Serializable {
  private static final long serialVersionUID = 1;

  abstract Json kind();

  abstract void write(WireWriter out);

  /** Versioned JSON that {@code fromJson} reads back without loss, in any interface. */
  public String toJson() {
    return kind().text(this::write);
  }

  /** The same, in UTF-8. */
  public byte[] toJsonBytes() {
    return kind().bytes(this::write);
  }

  /** The same as maps, lists, strings and numbers, which Jackson writes. */
  @JsonValue
  public Map<String, Object> toMap() {
    return kind().map(this::write);
  }

  final Object writeReplace() {
    return kind().serialised(this::write);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a value of ncfrs is serialised as its JSON");
  }
}
