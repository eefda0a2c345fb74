package io.mmskit.transaction;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Picks one page of messages. Immutable: each method gives a new query. */
public final class MessageQuery {
  private final int limit;
  private final boolean newestFirst;
  private final OptionalLong after;
  private final OptionalLong conversationId;
  private final @Nullable MessageState state;

  private MessageQuery(
      int limit,
      boolean newestFirst,
      OptionalLong after,
      OptionalLong conversationId,
      @Nullable MessageState state) {
    if (limit <= 0) {
      throw new IllegalArgumentException("limit must be positive, not " + limit);
    }
    this.limit = limit;
    this.newestFirst = newestFirst;
    this.after = after;
    this.conversationId = conversationId;
    this.state = state;
  }

  /** At most so many messages, newest first. */
  public static MessageQuery newest(int limit) {
    return new MessageQuery(limit, true, OptionalLong.empty(), OptionalLong.empty(), null);
  }

  /** At most so many messages, oldest first. */
  public static MessageQuery oldest(int limit) {
    return new MessageQuery(limit, false, OptionalLong.empty(), OptionalLong.empty(), null);
  }

  /** The next page: what follows this message in the query's order. */
  public MessageQuery after(long id) {
    return new MessageQuery(limit, newestFirst, OptionalLong.of(id), conversationId, state);
  }

  public MessageQuery inConversation(long id) {
    return new MessageQuery(limit, newestFirst, after, OptionalLong.of(id), state);
  }

  public MessageQuery inState(MessageState state) {
    return new MessageQuery(limit, newestFirst, after, conversationId, state);
  }

  public int limit() {
    return limit;
  }

  public boolean isNewestFirst() {
    return newestFirst;
  }

  public OptionalLong after() {
    return after;
  }

  public OptionalLong conversationId() {
    return conversationId;
  }

  public Optional<MessageState> state() {
    return Optional.ofNullable(state);
  }
}
