package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.pdu.Field;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.ResponsePdu;
import io.mmskit.pdu.ResponseStatus;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransferException;
import io.mmskit.transaction.internal.http.Destination;
import io.mmskit.transaction.internal.http.Download;
import io.mmskit.transaction.internal.http.Failures;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.io.IOException;
import java.util.Optional;

/**
 * Uploads an M-Send.req or M-Forward.req. {@code SENDING} is committed once the connection stands
 * and before the first byte leaves, so a message found in any other state surely did not go out.
 */
final class SendTransaction extends Transaction {
  private static final int READ_TRIES = 3;

  private String bodyName = "";
  private Optional<String> transactionId = Optional.empty();

  SendTransaction(Engine engine, Profile profile, Task task) {
    super(engine, profile, task);
  }

  @Override
  boolean begin(Ledger ledger, Task found) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    bodyName = message.bodyName().orElse("");
    transactionId = message.transactionId();
    return Outgoing.mayBegin(ledger, task, message);
  }

  @Override
  void run() throws StoreException {
    Bytes request;
    try {
      request = engine.store.body(bodyName);
    } catch (StoreException e) {
      // Not for ever, or a lost file would hold up every later message for a week.
      commit(
          ledger -> {
            if (task.attempts() < READ_TRIES) {
              retry(ledger, e);
            } else {
              end(ledger, MessageState.FAILED, describe(e));
            }
          });
      return;
    }
    reportProgress();
    commitBeforeUpload(
        ledger -> ledger.move(ledger.message(task.messageId()), MessageState.SENDING, ""));
    Destination mmsc = profile.mmsc().orElseThrow(IllegalStateException::new);
    ResponsePdu response;
    try {
      response = read(request(link -> link.submit(mmsc, request, exchange)));
    } catch (TransferException | BearerLink.Unavailable e) {
      commit(ledger -> unanswered(ledger, e));
      return;
    }
    commit(ledger -> answered(ledger, response));
  }

  private ResponsePdu read(Bytes reply) throws TransferException {
    GenericPdu pdu;
    try {
      pdu = PduParser.parse(reply, engine.decodeOptions);
    } catch (DecodeException e) {
      throw Failures.notAPdu(reply, e.getMessage());
    }
    if (!(pdu instanceof ResponsePdu response) || !response.responseStatus().isPresent()) {
      throw Failures.notAPdu(reply, "the answer is an " + pdu.type().label() + " without a status");
    }
    // An MMSC that could not read the request cannot repeat its id, but does refuse it.
    boolean anonymousRefusal =
        !pdu.transactionId().isPresent() && response.responseStatus().get().isPermanent();
    if (!pdu.transactionId().equals(transactionId) && !anonymousRefusal) {
      throw Failures.notOurs();
    }
    return response;
  }

  private void answered(Ledger ledger, ResponsePdu response) throws StoreException {
    ResponseStatus status = response.responseStatus().get();
    TransferException refusal = Download.refusal(status, response.responseText());
    if (status.isOk() || status.equals(ResponseStatus.TRANSIENT_PARTIAL_SUCCESS)) {
      String reason = status.isOk() ? "" : "not for every recipient (" + describe(refusal) + ")";
      StoredMessage message =
          ledger.message(task.messageId()).toBuilder()
              .mmscMessageId(
                  response
                      .headers()
                      .first(Field.MESSAGE_ID)
                      .filter(id -> !id.isEmpty())
                      .orElse(null))
              .build();
      new Reports(ledger, profile)
          .expect(Outgoing.end(ledger, task, message, MessageState.SENT, reason));
    } else if (status.isTransient()) {
      retry(ledger, refusal);
    } else {
      end(ledger, MessageState.FAILED, describe(refusal));
    }
  }

  private void unanswered(Ledger ledger, IOException failure) throws StoreException {
    int status = exchange.status();
    if (!surelyNotAccepted()) {
      end(ledger, MessageState.UNCONFIRMED, "uploaded, but not confirmed: " + describe(failure));
    } else if (status == 0 || status == 408 || status == 429 || status >= 500) {
      retry(ledger, failure);
    } else {
      end(ledger, MessageState.FAILED, describe(failure));
    }
  }

  private void retry(Ledger ledger, IOException failure) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    if (Outgoing.notAccepted(ledger, task, message, describe(failure))) {
      tryLater(ledger, failure, Incoming.expiry(message));
    }
  }

  private void end(Ledger ledger, MessageState state, String reason) throws StoreException {
    Outgoing.end(ledger, task, ledger.message(task.messageId()), state, reason);
  }
}
