import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/**
 * An application server. It runs two tenants, each with its own class loader and copy of the jar,
 * sees both unloaded, and runs a third. Usage: Server JAR TENANT_CLASSES
 */
public final class Server {
  private Server() {}

  public static void main(String[] arguments) throws Exception {
    URL[] path = {Path.of(arguments[0]).toUri().toURL(), Path.of(arguments[1]).toUri().toURL()};
    WeakReference<ClassLoader> undeployed = runTwo(path);
    for (int tries = 0; undeployed.get() != null; tries++) {
      if (tries == 600) {
        throw new AssertionError("ncfrs keeps its class loader alive");
      }
      System.gc();
      Thread.sleep(50);
    }
    run(new URLClassLoader(path, null));
  }

  private static WeakReference<ClassLoader> runTwo(URL[] path) throws Exception {
    try (URLClassLoader first = new URLClassLoader(path, null);
         URLClassLoader second = new URLClassLoader(path, null)) {
      run(first);
      run(second);
      run(first);
      return new WeakReference<>(first);
    }
  }

  private static void run(ClassLoader loader) throws Exception {
    Object tenant = loader.loadClass("Tenant").getConstructor().newInstance();
    System.out.println(((Callable<?>) tenant).call());
  }
}
