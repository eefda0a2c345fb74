package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.Bearer;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.internal.http.MmscLink;
import java.io.IOException;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** A profile's link to its MMSC, over a bearer that is up only while there is work. */
final class BearerLink {
  private final String profile;
  private final EngineOptions options;
  private @Nullable OkHttpClient client;
  private volatile @Nullable MmscLink link;
  private @Nullable TransactionSettings linkSettings;
  private boolean up;
  private int users;

  /** The application could not bring the bearer up. */
  static final class Unavailable extends IOException {
    Unavailable(Exception cause) {
      super("the bearer is not up: " + cause.getMessage(), cause);
    }
  }

  BearerLink(String profile, EngineOptions options) {
    this.profile = profile;
    this.options = options;
    client = options.httpClient;
  }

  /** Each call that returns must be followed by {@link #release}. */
  synchronized MmscLink acquire(TransactionSettings settings) throws Unavailable {
    Bearer bearer = options.bearer;
    if (bearer != null && !up) {
      try {
        OkHttpClient own = options.httpClient;
        client = bearer.bringUp(profile, own != null ? own : new OkHttpClient());
      } catch (IOException | RuntimeException e) {
        throw new Unavailable(e);
      }
      up = true;
    }
    MmscLink current = link;
    if (current == null || !settings.equals(linkSettings)) {
      close();
      current = new MmscLink(client, settings, options.limits);
      link = current;
      linkSettings = settings;
    }
    users++;
    return current;
  }

  synchronized void release() {
    users--;
  }

  /** Lets the bearer go, unless new work has taken it meanwhile. */
  synchronized void idle() {
    Bearer bearer = options.bearer;
    if (bearer != null && up && users == 0) {
      up = false;
      disconnect();
      try {
        bearer.idle(profile);
      } catch (RuntimeException e) {
        Log.unexpected("the bearer", e);
      }
    }
  }

  /** Without the lock, which a bearer that is slow to come up would hold. */
  void close() {
    MmscLink last = link;
    if (last != null) {
      last.close();
    }
  }

  private void disconnect() {
    close();
    link = null;
  }
}
