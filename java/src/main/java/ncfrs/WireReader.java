package ncfrs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Reads what src/ffi/java/wire.rs writes. */
final class WireReader {
  private final ByteBuffer bytes;

  WireReader(byte[] message) {
    bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The value of a native method's reply; its failure is thrown. */
  static WireReader of(byte[] reply) {
    if (reply == null) {
      throw new NcfrsException(Status.INTERNAL, "the native library could not reply");
    }
    WireReader in = new WireReader(reply);
    if (!in.getBoolean()) {
      throw in.getFailure();
    }
    return in;
  }

  NcfrsException getFailure() {
    // Status 0 is success, which Java has no name for.
    return new NcfrsException(Status.values()[getInt() - 1], getString());
  }

  boolean getBoolean() {
    return bytes.get() != 0;
  }

  int getInt() {
    return bytes.getInt();
  }

  long getLong() {
    return bytes.getLong();
  }

  double getDouble() {
    return bytes.getDouble();
  }

  double[] getDoubles() {
    double[] values = new double[getInt()];
    for (int at = 0; at < values.length; at++) {
      values[at] = getDouble();
    }
    return values;
  }

  byte[] getBytes() {
    byte[] content = new byte[getInt()];
    bytes.get(content);
    return content;
  }

  String getString() {
    return new String(getBytes(), StandardCharsets.UTF_8);
  }

  Path getPath() {
    return Path.of(getString());
  }

  <T> T getEnum(T[] values) {
    return values[getInt()];
  }

  /** Null where there is none. */
  <T> T getOptional(Function<WireReader, T> read) {
    return getBoolean() ? read.apply(this) : null;
  }

  <T> List<T> getList(Function<WireReader, T> read) {
    int count = getInt();
    List<T> items = new ArrayList<>(count);
    while (items.size() < count) {
      items.add(read.apply(this));
    }
    return Collections.unmodifiableList(items);
  }
}
