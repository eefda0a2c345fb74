package dalvik.system;

import java.lang.reflect.Array;

/** Stands in for Android's runtime, from which its sparse arrays get their storage. */
public final class VMRuntime {
  private static final VMRuntime RUNTIME = new VMRuntime();

  private VMRuntime() {}

  public static VMRuntime getRuntime() {
    return RUNTIME;
  }

  public Object newUnpaddedArray(Class<?> componentType, int length) {
    return Array.newInstance(componentType, length);
  }
}
