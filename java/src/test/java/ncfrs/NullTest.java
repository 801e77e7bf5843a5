package ncfrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class NullTest {
  @Test
  void everyNullArgumentIsInvalidInput() throws Exception {
    try (City city = Fixtures.lineCity()) {
      Day day = Fixtures.lineDay();
      Plan plan = city.solve(day, Fixtures.BRIEF);
      Stop stop = day.stops().get(0);
      VehicleType van = day.fleet().get(0);
      ProgressListener listener = progress -> {};
      Consumer<Plan> planListener = soFar -> {};
      Quoter quoter = city.quoter(day, Draft.of(plan));
      Order order = Order.of(stop);
      List<Object> values = List.of(city, day, plan, stop, van, stop.place(), Draft.of(plan),
          Fixtures.BRIEF, LoadOptions.DEFAULT, City.builder(), Day.builder(), Draft.builder(),
          Options.builder(), LoadOptions.builder(), stop.toBuilder(), van.toBuilder(), "a",
          Map.of(), Fixtures.SAMPLES.resolve("day.vrp"), List.of(), Duration.ZERO,
          new CancelToken(), listener, Shipment.of(0, 1), Break.of("tea", 1), Replan.of(plan),
          StopReport.done("a"), VehicleReport.notLeft("1"), NewLocation.unnamed(), quoter, order,
          quoter.quote(order, 1).get(0), planListener,
          (Rule) route
          -> Rule.ALLOWED,
          city.learn(List.of(day.toBuilder().date("2026-03-02").build()), List.of(Draft.of(plan))));
      int tried = refusals(Problem.class, values);
      for (Object owner : values) {
        tried += owner.getClass().getPackageName().equals("ncfrs")
            ? refusals(owner.getClass(), values)
            : 0;
      }
      assertTrue(tried > 70, "only " + tried + " arguments were tried");
      Fixtures.assertFails(Status.INVALID_INPUT, "days holds null",
          () -> city.solveBatch(Arrays.asList(day, null), Fixtures.BRIEF));
    }
  }

  /** Gives null for each argument of each public method in turn, and returns their number. */
  private static int refusals(Class<?> type, List<Object> values) {
    int tried = 0;
    for (Method method : type.getDeclaredMethods()) {
      Class<?>[] types = method.getParameterTypes();
      if (!Modifier.isPublic(method.getModifiers()) || type.isSynthetic()
          || method.getName().equals("equals")) {
        continue;
      }
      // A draft's route need not name its vehicle.
      int first = method.getName().equals("route") ? types.length - 1 : 0;
      for (int at = first; at < types.length; at++) {
        if (types[at].isPrimitive()) {
          continue;
        }
        Object[] arguments = Arrays.stream(types).map(each -> sample(each, values)).toArray();
        arguments[at] = null;
        Object owner = Modifier.isStatic(method.getModifiers()) ? null : sample(type, values);
        String call = method + ", argument " + at;
        Throwable failure = assertThrows(
            InvocationTargetException.class, () -> method.invoke(owner, arguments), call)
                                .getCause();
        assertEquals(Status.INVALID_INPUT,
            assertInstanceOf(NcfrsException.class, failure, call).status(), call);
        assertTrue(failure.getMessage().endsWith("is null"), call + ": " + failure);
        tried++;
      }
    }
    return tried;
  }

  private static Object sample(Class<?> type, List<Object> values) {
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    } else if (type.isPrimitive()) {
      return Array.get(Array.newInstance(type, 1), 0);
    } else if (type.isEnum()) {
      return type.getEnumConstants()[0];
    }
    return values.stream().filter(type::isInstance).findFirst().orElseThrow();
  }
}
