package io.mmskit.sms.modem;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Gets past the SIM's PIN. Three wrong tries block a SIM, so a PIN is entered once, and again after
 * a modem's restart only if it has been seen to work.
 */
final class SimLock {
  private static final String READY = "READY";
  private static final String WANTS_PIN = "SIM PIN";

  /** From a modem that knows no +CPIN; the commands that follow will tell. */
  private static final String UNTOLD = "";

  private static final int CHECKS_AFTER_PIN = 20;
  private static final Duration PAUSE = Duration.ofMillis(250);

  private final @Nullable String pin;
  private boolean spent;

  SimLock(@Nullable String pin) {
    this.pin = pin;
  }

  void unlock(AtChannel channel) throws IOException {
    String state = state(channel);
    if (state.equals(WANTS_PIN)) {
      enterPin(channel);
      state = state(channel);
      for (int i = 0; i < CHECKS_AFTER_PIN && !state.equals(READY); i++) {
        channel.settle(PAUSE);
        state = state(channel);
      }
      spent = !state.equals(READY);
    }
    if (state.equals("SIM PUK")) {
      throw new IOException("the SIM is blocked: enter its PUK in a phone");
    }
    if (!state.equals(READY) && !state.equals(UNTOLD)) {
      throw new IOException("the SIM is not ready: " + state);
    }
  }

  private void enterPin(AtChannel channel) throws IOException {
    if (pin == null) {
      throw new IOException("the SIM asks for its PIN, and none was given");
    }
    // A program that is restarted with a wrong PIN must not use up the last try.
    if (!spent
        && channel.command("AT+CPINR=\"SIM PIN\"").reports().stream()
            .anyMatch(retries -> retries.number(1) == 1)) {
      throw new IOException("the SIM has one PIN try left: unlock it in a phone");
    }
    boolean mayTry = !spent;
    spent = true;
    if (!mayTry || !channel.command("AT+CPIN=\"" + pin + "\"").isOk()) {
      throw new IOException("the SIM did not accept the PIN, which is not tried again");
    }
  }

  private static String state(AtChannel channel) throws IOException {
    AtChannel.Answer answer = channel.command("AT+CPIN?");
    if (!answer.reports().isEmpty()) {
      return answer.reports().get(0).text(0);
    }
    return answer.result().number(0) < 0 ? UNTOLD : ModemErrors.describe(answer.result());
  }
}
