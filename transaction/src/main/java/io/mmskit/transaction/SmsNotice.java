package io.mmskit.transaction;

import io.mmskit.sms.SmsMessage;

/** An SMS that asks for attention now. Unlike a {@link Change}, it cannot be read again later. */
public record SmsNotice(Type type, String profile, SmsMessage message) implements Event {
  /** Why it asks. */
  public enum Type {
    /** Class 0: show it. It is not stored. */
    FLASH,
    /** Voicemail or the like: see {@link SmsMessage#messagesWaiting}. */
    MESSAGES_WAITING,
    /** For an application's port. It is stored too, outside any conversation. */
    PORT
  }
}
