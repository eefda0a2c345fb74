package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.AcknowledgeInd;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.MmsVersion;
import io.mmskit.pdu.NotifyRespInd;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.Status;
import io.mmskit.transaction.store.Task;
import java.util.Optional;

/** What the client tells an MMSC without waiting for a reply. */
enum Answer {
  RETRIEVED("M-NotifyResp.ind Retrieved"),
  DEFERRED("M-NotifyResp.ind Deferred"),
  REJECTED("M-NotifyResp.ind Rejected"),
  EXPIRED("M-NotifyResp.ind Expired"),
  UNRECOGNISED("M-NotifyResp.ind Unrecognised"),
  /** Downloaded after the MMSC heard "Deferred". */
  ACKNOWLEDGED("M-Acknowledge.ind"),
  READ("M-Read-Rec.ind");

  final String description;

  Answer(String description) {
    this.description = description;
  }

  static Optional<Answer> in(Notes notes) {
    return notes.get(Note.ANSWER).map(Answer::valueOf);
  }

  /** Of a task of the kind {@link TaskKind#ANSWER}. */
  static Answer of(Task task) {
    return in(Notes.of(task.payload())).orElseThrow(IllegalStateException::new);
  }

  /** Whether a task is an answer that closes the matter for the MMSC. */
  static boolean isFinal(Task task) {
    return TaskKind.of(task) == TaskKind.ANSWER && of(task) != DEFERRED;
  }

  Notes notedIn(Notes notes) {
    return notes.with(Note.ANSWER, name());
  }

  /** For any but a read report. */
  GenericPdu pdu(String transactionId, MmsVersion version) {
    return this == ACKNOWLEDGED
        ? AcknowledgeInd.builder().transactionId(transactionId).version(version).build()
        : NotifyRespInd.builder()
            .transactionId(transactionId)
            .version(version)
            .status(Status.valueOf(name()))
            .build();
  }

  /** The notes that make a task's payload. It is whole in itself, and may outlive its message. */
  Notes task(GenericPdu pdu) {
    return notedIn(Notes.NONE).with(Note.PDU, Bytes.wrap(PduComposer.compose(pdu)).hex());
  }
}
