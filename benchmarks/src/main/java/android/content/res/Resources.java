package android.content.res;

/** Stands in for Android's resources, which need native code. Every option is off. */
public final class Resources {
  private static final Resources SYSTEM = new Resources();

  private Resources() {}

  public static Resources getSystem() {
    return SYSTEM;
  }

  public boolean getBoolean(int id) {
    return false;
  }

  public int getInteger(int id) {
    return 0;
  }

  public int[] getIntArray(int id) {
    return new int[0];
  }
}
