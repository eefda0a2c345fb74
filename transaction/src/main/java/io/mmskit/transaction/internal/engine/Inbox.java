package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsMessage;
import io.mmskit.sms.SmsSegment;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.GsmPdu;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Parcel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Where received bytes come in. Each call returns once its PDU is committed, decodable or not. */
public final class Inbox {
  private final Engine engine;

  Inbox(Engine engine) {
    this.engine = engine;
  }

  public Receipt sms(String profileName, SmsFormat format, Bytes pdu) throws StoreException {
    Profile profile = engine.profile(profileName);
    try {
      if (format == SmsFormat.CDMA) {
        return segment(profile, SmsSegment.parse(format, pdu, engine.decodeOptions));
      }
      GsmPdu gsm =
          format == SmsFormat.GSM
              ? GsmParser.parse(pdu, engine.decodeOptions)
              : GsmParser.parseTpdu(pdu, engine.decodeOptions);
      return gsm instanceof SmsStatusReport report
          ? engine.transact(ledger -> new Reports(ledger, profile).take(report))
          : segment(profile, SmsSegment.of(gsm).orElseThrow(IllegalStateException::new));
    } catch (DecodeException e) {
      return engine.transact(
          ledger ->
              Arrival.of(ledger, profile, format.name(), pdu)
                  .quarantine(StoredMessage.Kind.SMS, "not an SMS: " + e.getMessage()));
    }
  }

  public Receipt push(String profileName, Bytes push) throws StoreException {
    Profile profile = engine.profile(profileName);
    return engine.transact(ledger -> intake(ledger, profile, Envelope.PUSH, push).takePush(push));
  }

  public Receipt mms(String profileName, Bytes pdu) throws StoreException {
    Profile profile = engine.profile(profileName);
    return engine.transact(ledger -> intake(ledger, profile, Envelope.MMS, pdu).takeMms(pdu));
  }

  public Receipt broadcast(String profileName, Bytes page) throws StoreException {
    Profile profile = engine.profile(profileName);
    return engine.transact(
        ledger -> new BroadcastIntake(ledger, profile).take(page, engine.decodeOptions));
  }

  /** Ends the wait for segments that never came. */
  void giveUp(Profile profile, Parcel parcel) throws StoreException {
    Predicate<SmsMessage> passed =
        filter(SmsMessage.group(Reassembly.segments(Optional.of(parcel))).subList(0, 1));
    engine.update(
        ledger -> {
          if (ledger.tables.parcels().get(parcel.key()).equals(Optional.of(parcel))) {
            new Reassembly(ledger, profile, engine.decodeOptions, passed).giveUp(parcel);
          }
        });
  }

  private Receipt segment(Profile profile, SmsSegment segment) throws StoreException {
    Predicate<SmsMessage> passed =
        engine.options.smsFilter == null ? sms -> true : filter(completedBy(profile, segment));
    return engine.transact(
        ledger -> new Reassembly(ledger, profile, engine.decodeOptions, passed).add(segment));
  }

  private List<SmsMessage> completedBy(Profile profile, SmsSegment segment) throws StoreException {
    String key = Reassembly.parcelKey(profile, segment);
    List<SmsSegment> segments =
        Reassembly.segments(engine.store.transact(tables -> tables.parcels().get(key)));
    segments.add(segment);
    List<SmsMessage> complete = new ArrayList<>(SmsMessage.group(segments));
    complete.removeIf(message -> !message.isComplete());
    return complete;
  }

  /** Asks the application's filter ahead of the commit, where it can block or throw harmlessly. */
  private Predicate<SmsMessage> filter(List<SmsMessage> candidates) {
    Predicate<SmsMessage> filter = engine.options.smsFilter;
    List<Bytes> dropped = new ArrayList<>();
    for (SmsMessage candidate : candidates) {
      try {
        if (filter != null && !filter.test(candidate)) {
          dropped.add(Envelope.ofSegments(candidate.segments()));
        }
      } catch (RuntimeException e) {
        Log.unexpected("the SMS filter", e);
      }
    }
    return sms -> !dropped.contains(Envelope.ofSegments(sms.segments()));
  }

  private PushIntake intake(Ledger ledger, Profile profile, String form, Bytes bytes) {
    return new PushIntake(
        ledger, profile, engine.decodeOptions, Arrival.of(ledger, profile, form, bytes));
  }
}
