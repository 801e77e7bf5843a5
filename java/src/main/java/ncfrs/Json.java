package ncfrs;

import static ncfrs.Arguments.required;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;

/** The values that travel, and their JSON, which the native library reads and writes. */
enum Json {
  // In the order of src/ffi/java/json.rs. Serialised objects hold these names.
  DAY(Day::read),
  PLAN(Plan::read),
  OPTIONS(Options::read),
  DRAFT(in -> new Draft(Records.DraftFields.read(in))),
  STOP(in -> new Stop(Records.StopFields.read(in))),
  VEHICLE_TYPE(in -> new VehicleType(Records.VehicleTypeFields.read(in)));

  private final transient Function<WireReader, Object> reader;

  Json(Function<WireReader, Object> reader) {
    this.reader = reader;
  }

  byte[] bytes(Consumer<WireWriter> value) {
    return WireReader.of(Native.toJson(request(value))).getBytes();
  }

  String text(Consumer<WireWriter> value) {
    return new String(bytes(value), StandardCharsets.UTF_8);
  }

  Map<String, Object> map(Consumer<WireWriter> value) {
    WireReader in = WireReader.of(Native.toTree(request(value)));
    in.getInt(); // The tag of an object.
    return object(in);
  }

  Object serialised(Consumer<WireWriter> value) {
    return new Serialised(this, bytes(value));
  }

  Object parse(byte[] json) {
    return parse(new WireWriter().putEnum(this).putBytes(required(json, "json")));
  }

  Object parse(String json) {
    return parse(new WireWriter().putEnum(this).putString(required(json, "json")));
  }

  Object parse(Map<String, ?> json) {
    return parse(spell(required(json, "json")));
  }

  private Object parse(WireWriter request) {
    NativeLoader.load();
    return reader.apply(
        new WireReader(WireReader.of(Native.fromJson(request.toBytes())).getBytes()));
  }

  private byte[] request(Consumer<WireWriter> value) {
    NativeLoader.load();
    WireWriter out = new WireWriter();
    value.accept(out);
    return new WireWriter().putEnum(this).putBytes(out.toBytes()).toBytes();
  }

  /** Reads what put_tree writes. */
  private static Object tree(WireReader in) {
    switch (in.getInt()) {
      case 0:
        return null;
      case 1:
        return in.getBoolean();
      case 2:
        long whole = in.getLong();
        return whole < 0 ? new BigInteger(Long.toUnsignedString(whole)) : Long.valueOf(whole);
      case 3:
        return in.getDouble();
      case 4:
        return in.getString();
      case 5:
        return in.getList(Json::tree);
      default:
        return object(in);
    }
  }

  private static Map<String, Object> object(WireReader in) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      fields.put(in.getString(), tree(in));
    }
    return fields;
  }

  private static String spell(Object value) {
    if (value instanceof Map) {
      StringJoiner fields = new StringJoiner(",", "{", "}");
      ((Map<?, ?>) value).forEach((name, own) -> fields.add(quoted(name) + ':' + spell(own)));
      return fields.toString();
    } else if (value instanceof Iterable) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      ((Iterable<?>) value).forEach(item -> items.add(spell(item)));
      return items.toString();
    }
    boolean isBare = value == null || value instanceof Boolean || value instanceof Number;
    return isBare ? String.valueOf(value) : quoted(value);
  }

  private static String quoted(Object text) {
    StringBuilder out = new StringBuilder("\"");
    for (char letter : String.valueOf(text).toCharArray()) {
      if (letter < ' ' || letter == '"' || letter == '\\') {
        out.append(String.format("\\u%04x", (int) letter));
      } else {
        out.append(letter);
      }
    }
    return out.append('"').toString();
  }

  /** What Java's serialisation stores in place of a value. The JSON carries its own version. */
  private static final class Serialised implements Serializable {
    private static final long serialVersionUID = 1;

    private final Json kind;
    private final byte[] json;

    Serialised(Json kind, byte[] json) {
      this.kind = kind;
      this.json = json;
    }

    private Object readResolve() throws ObjectStreamException {
      try {
        return required(kind, "kind").parse(json);
      } catch (NcfrsException cause) {
        ObjectStreamException failure = new InvalidObjectException(cause.getMessage());
        failure.initCause(cause);
        throw failure;
      }
    }
  }
}
