package io.mmskit.transaction.internal.engine;

import io.mmskit.pdu.Part;
import io.mmskit.transaction.Attachment;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Passes a message on: by its location while it waits at the MMSC, and else by its content. */
public final class Forwarding {
  private Forwarding() {}

  public static StoredMessage forward(Engine engine, long id, Draft recipients)
      throws StoreException {
    StoredMessage message = engine.transact(ledger -> ledger.message(id));
    MessageState state = message.state();
    if (Actions.awaitsDownload(message)) {
      Actions.require(
          state == MessageState.DEFERRED || state == MessageState.HELD, message, "forward");
      Profile profile = engine.profile(message.profile());
      String location = Announcement.of(message).location(profile.settings());
      return engine.outbox.queueForward(profile, recipients, location);
    }
    Draft draft = recipients.profile(recipients.profile().orElse(message.profile()));
    if (message.kind() != StoredMessage.Kind.MMS) {
      Actions.require(message.text().isPresent(), message, "forward");
      return engine.outbox.queue(withText(draft, message.text().get()));
    }
    List<Part> parts = engine.reading.pdu(id).orElseThrow(IllegalStateException::new).parts();
    Actions.require(!parts.isEmpty(), message, "forward");
    draft = draft.subject(draft.subject().orElse(message.subject().orElse("")));
    return engine.outbox.queue(withParts(draft.asMms(), parts));
  }

  private static Draft withParts(Draft start, List<Part> parts) {
    Draft draft = start;
    for (Part part : parts) {
      String type = part.contentType().mediaType();
      Optional<String> text = part.text();
      if (part.contentType().isMultipart()) {
        draft = withParts(draft, part.parts());
      } else if (type.equals("text/plain") && text.isPresent()) {
        draft = withText(draft, text.get());
      } else if (!type.equals("application/smil") && !part.data().isEmpty()) {
        // The old presentation is left out, since the parts get new names and a new one.
        byte[] data =
            text.isPresent()
                ? text.get().getBytes(StandardCharsets.UTF_8)
                : part.data().toByteArray();
        draft = draft.attach(Attachment.of(part.fileName().orElse("part"), data, type));
      }
    }
    return draft;
  }

  private static Draft withText(Draft draft, String text) {
    return draft.text(draft.text().map(earlier -> earlier + "\n").orElse("") + text);
  }
}
