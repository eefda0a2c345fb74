package io.mmskit.transaction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The SMS and MMS exchanged with one set of people.
 *
 * @param participants everyone but the user, each in one spelling, sorted
 * @param lastMessageId the newest message; conversations are listed and paged by it
 */
public record Conversation(
    long id, List<String> participants, long lastMessageId, int messageCount, int unreadCount) {
  public Conversation {
    participants = Collections.unmodifiableList(new ArrayList<>(participants));
  }
}
