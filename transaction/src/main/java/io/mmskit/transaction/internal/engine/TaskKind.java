package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.Task;

/** The kinds of queued work. Their names are part of the store's format. */
enum TaskKind {
  RETRIEVE(Lane.DOWNLOAD),
  ANSWER(Lane.ANSWER),
  SEND(Lane.UPLOAD),
  SEND_SMS(Lane.SMS),
  /**
   * Ends the wait of a deferred or held message, or, if hastened, asks whether it still applies.
   */
  EXPIRE(Lane.TIMER),
  /** Deletes a body that no message refers to, should a crash have come in between. */
  ERASE(Lane.TIMER);

  final Lane lane;

  TaskKind(Lane lane) {
    this.lane = lane;
  }

  static TaskKind of(Task task) {
    return valueOf(task.kind());
  }
}
