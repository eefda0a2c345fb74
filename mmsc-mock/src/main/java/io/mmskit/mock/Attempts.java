package io.mmskit.mock;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The tries at one download, upload or answer, and what the last reply told the client. */
final class Attempts {
  private int count;
  private @Nullable Meaning last;
  private Reply lastReply = Reply.NORMAL;
  private Instant notBefore = Instant.MIN;

  int count() {
    return count;
  }

  /** Null before the first try. */
  @Nullable Meaning last() {
    return last;
  }

  Reply lastReply() {
    return lastReply;
  }

  void record(Reply reply, Meaning meaning, Instant now) {
    count++;
    last = meaning;
    lastReply = reply;
    notBefore = reply.retryAfter().isZero() ? Instant.MIN : now.plus(reply.retryAfter());
  }

  /** Judges whether the last reply allowed another try. */
  void checkRetry(Call call, Instant now) {
    if (last == Meaning.FINAL) {
      call.breach(Rule.FINAL_REFUSAL, "tried again after " + lastReply);
    } else if (now.isBefore(notBefore)) {
      long seconds = lastReply.retryAfter().toSeconds();
      call.breach(Rule.RETRY_AFTER, "tried again within the " + seconds + " s of Retry-After");
    }
  }
}
