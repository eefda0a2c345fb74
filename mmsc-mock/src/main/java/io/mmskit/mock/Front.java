package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.mock.Call.Outcome;
import io.mmskit.mock.internal.http.Responses;
import io.mmskit.pdu.AcknowledgeInd;
import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.Field;
import io.mmskit.pdu.ForwardReq;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.Header;
import io.mmskit.pdu.MessageType;
import io.mmskit.pdu.NotifyRespInd;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.ReadRecInd;
import io.mmskit.pdu.ResponseStatus;
import io.mmskit.pdu.SendReq;
import io.mmskit.pdu.Sender;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mockwebserver3.MockResponse;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Where a client's requests come in. PDUs are read before the lock, and written after it. */
final class Front {
  private static final String REDIRECTED = Endpoints.PATH + "/redirected";

  /** Requests that clients may make, but the mock does not serve. */
  private static final Set<MessageType> UNSUPPORTED =
      EnumSet.of(
          MessageType.MBOX_STORE_REQ,
          MessageType.MBOX_VIEW_REQ,
          MessageType.MBOX_UPLOAD_REQ,
          MessageType.MBOX_DELETE_REQ,
          MessageType.DELETE_REQ,
          MessageType.CANCEL_CONF);

  private final Ledger ledger;
  private final Relay relay;
  private final Endpoints endpoints;
  private final String defaultSubscriber;
  private final Supplier<Scenario> current;
  private final Downloads downloads;
  private final Answers answers;
  private final Uploads uploads;

  Front(
      Ledger ledger,
      Relay relay,
      Endpoints endpoints,
      String defaultSubscriber,
      Supplier<Scenario> current) {
    this.ledger = ledger;
    this.relay = relay;
    this.endpoints = endpoints;
    this.defaultSubscriber = defaultSubscriber;
    this.current = current;
    downloads = new Downloads(ledger, relay);
    answers = new Answers(ledger, relay);
    uploads = new Uploads(ledger, relay);
  }

  MockResponse.Builder handle(Call call) {
    if (!call.isPost() && !call.request.getMethod().equals("GET")) {
      return Responses.text(405, "an MMSC takes GET and POST").setHeader("Allow", "GET, POST");
    }
    HttpRules.checkForm(call);
    Outcome unreadable = call.isPost() && !isRedirected(call) ? read(call) : null;
    Outcome outcome =
        relay.call(
            () -> {
              Outcome judged = unreadable != null ? unreadable : route(call);
              ledger.record(new Exchange(ledger, call, judged.reply(), judged.pdu()), call.message);
              call.afterwards.run();
              return judged;
            });
    MockMessage message = call.message;
    String redirect =
        endpoints.origin(message == null ? current.get() : message.scenario())
            + REDIRECTED
            + (message == null ? "" : "/" + message.id());
    return outcome.reply().toResponse(body(call, outcome), redirect, () -> readOversize(message));
  }

  private static Bytes body(Call call, Outcome outcome) {
    GenericPdu pdu = outcome.pdu();
    MockMessage message = call.message;
    if (pdu == null) {
      return Bytes.EMPTY;
    }
    boolean ownFile =
        message != null
            && message.content.file() != null
            && call.kind == Exchange.Kind.DOWNLOAD
            && outcome.reply().mmsStatus() == ResponseStatus.OK.code();
    return message != null && ownFile ? message.bytes() : Pdus.compose(pdu);
  }

  private void readOversize(@Nullable MockMessage message) {
    String detail = "read all " + (Responses.OVERSIZE >> 20) + " MiB of a body";
    Breach breach = new Breach(Rule.DOWNLOAD_LIMIT, detail, message == null ? null : message.id());
    relay.run(() -> ledger.record(breach, message));
  }

  private static boolean isRedirected(Call call) {
    return call.path.startsWith(REDIRECTED);
  }

  /** Decodes the PDU of a POST into the call. Returns the refusal if there is no going on. */
  private static @Nullable Outcome read(Call call) {
    ByteString body = call.request.getBody();
    GenericPdu pdu;
    try {
      Bytes octets = body == null ? Bytes.EMPTY : Bytes.wrap(body.toByteArray());
      pdu = PduParser.parse(octets, DecodeOptions.DEFAULT);
    } catch (DecodeException e) {
      call.breach(Rule.WELL_FORMED, String.valueOf(e.getMessage()));
      return Uploads.refuse(call, ResponseStatus.PERMANENT_MESSAGE_FORMAT_CORRUPT, e.reason());
    }
    call.posted = pdu;
    checkOrder(call, pdu);
    if (pdu.missingFields().isEmpty()) {
      return null;
    }
    String detail = pdu.type().label() + " lacks " + pdu.missingFields();
    call.breach(Rule.MANDATORY_FIELDS, detail);
    return pdu instanceof AddressedPdu
        ? Uploads.refuse(call, ResponseStatus.PERMANENT_MESSAGE_FORMAT_CORRUPT, detail)
        : Outcome.http(400);
  }

  private static void checkOrder(Call call, GenericPdu pdu) {
    List<String> names = pdu.headers().list().stream().map(Header::name).toList();
    List<String> opening =
        Stream.of(Field.MESSAGE_TYPE, Field.TRANSACTION_ID, Field.MMS_VERSION)
            .map(field -> field.name())
            .filter(names::contains)
            .toList();
    List<String> found = names.subList(0, opening.size());
    if (!found.equals(opening)) {
      call.breach(Rule.HEADER_ORDER, pdu.type().label() + " starts with " + found);
    }
  }

  private Outcome route(Call call) {
    if (isRedirected(call)) {
      call.message = ledger.message(call.path.substring(call.path.lastIndexOf('/') + 1));
      call.breach(Rule.NO_REDIRECT, "followed the redirect to " + call.path);
      return Outcome.http(404);
    }
    GenericPdu pdu = call.posted;
    if (pdu == null) {
      return download(call);
    } else if (pdu instanceof SendReq || pdu instanceof ForwardReq) {
      return uploads.submit(call, (AddressedPdu) pdu, subscriber(call, pdu), current.get());
    } else if (pdu instanceof NotifyRespInd || pdu instanceof AcknowledgeInd) {
      return answers.answer(call, pdu);
    } else if (pdu instanceof ReadRecInd report) {
      return answers.readReport(call, report, subscriber(call, pdu));
    }
    if (!UNSUPPORTED.contains(pdu.type())) {
      call.breach(Rule.WELL_FORMED, "posted a PDU of the type " + pdu.type().label());
    }
    return Uploads.refuse(call, ResponseStatus.ERROR_UNSUPPORTED_MESSAGE, pdu.type().label());
  }

  private Outcome download(Call call) {
    call.kind = Exchange.Kind.DOWNLOAD;
    Delivery delivery = ledger.deliveryIn(call.path);
    if (delivery == null) {
      boolean forAnotherServer = call.viaProxy && !call.path.startsWith(Endpoints.PATH + "/");
      return Outcome.http(forAnotherServer ? 502 : 404);
    }
    call.message = delivery.message;
    return downloads.serve(call, delivery);
  }

  /** A real MMSC learns this from the network. Here the client has to say. */
  private String subscriber(Call call, GenericPdu pdu) {
    return Stream.of(
            call.request.getUrl().pathSegments().get(call.request.getUrl().pathSize() - 1),
            call.header("X-MSISDN"),
            pdu.headers().first(Field.FROM).flatMap(Sender::address).orElse(""))
        .map(Addresses::plain)
        .filter(Addresses::isNumber)
        .findFirst()
        .orElse(defaultSubscriber);
  }
}
