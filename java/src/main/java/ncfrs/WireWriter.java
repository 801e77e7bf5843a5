package ncfrs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes what src/ffi/java/wire.rs reads. */
final class WireWriter {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  private ByteBuffer room(int size) {
    if (bytes.remaining() < size) {
      long needed = (long) bytes.position() + size;
      if (needed > LARGEST_ARRAY) {
        throw new NcfrsException(Status.UNSUPPORTED, "the input is past Java's 2 GB");
      }
      ByteBuffer larger = ByteBuffer.allocate((int) Math.min(2 * needed, LARGEST_ARRAY));
      bytes = larger.order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  WireWriter putBoolean(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  WireWriter putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  WireWriter putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  WireWriter putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  WireWriter putDoubles(double[] values) {
    putInt(values.length);
    for (double value : values) {
      putDouble(value);
    }
    return this;
  }

  WireWriter putString(String value) {
    byte[] text = value.getBytes(StandardCharsets.UTF_8);
    // Half a surrogate pair has become '?', and an id would come back changed.
    if (hasLoneSurrogate(value)) {
      throw new NcfrsException(
          Status.INVALID_INPUT, '"' + value + "\" has half of a surrogate pair");
    }
    return putBytes(text);
  }

  WireWriter putBytes(byte[] content) {
    putInt(content.length).room(content.length).put(content);
    return this;
  }

  private static boolean hasLoneSurrogate(String value) {
    for (int at = 0; at < value.length(); at += Character.charCount(value.codePointAt(at))) {
      if (Character.getType(value.codePointAt(at)) == Character.SURROGATE) {
        return true;
      }
    }
    return false;
  }

  WireWriter putPath(Path path) {
    if (path.getFileSystem() != FileSystems.getDefault()) {
      throw new NcfrsException(Status.UNSUPPORTED, path.toUri() + " is not a file on disk");
    }
    return putString(path.toString());
  }

  WireWriter putEnum(Enum<?> value) {
    return putInt(value.ordinal());
  }

  /** Null is none. */
  <T> WireWriter putOptional(T value, BiConsumer<WireWriter, T> write) {
    putBoolean(value != null);
    if (value != null) {
      write.accept(this, value);
    }
    return this;
  }

  <T> WireWriter putList(List<T> items, BiConsumer<WireWriter, T> write) {
    putInt(items.size());
    items.forEach(item -> write.accept(this, item));
    return this;
  }

  /** A value that writes itself. */
  <T> WireWriter put(T value, BiConsumer<T, WireWriter> write) {
    write.accept(value, this);
    return this;
  }

  /** A list of values that write themselves. */
  <T> WireWriter putEach(List<T> items, BiConsumer<T, WireWriter> write) {
    return putList(items, (out, item) -> write.accept(item, out));
  }
}
