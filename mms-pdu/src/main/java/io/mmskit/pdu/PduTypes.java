package io.mmskit.pdu;

import io.mmskit.core.Bytes;

/** Gives parsed content the class of its type. */
final class PduTypes {
  private PduTypes() {}

  static GenericPdu create(MessageType type, PduContent content) {
    return switch (type) {
      case SEND_REQ -> new SendReq(content);
      case SEND_CONF -> new SendConf(content);
      case NOTIFICATION_IND -> new NotificationInd(content);
      case NOTIFYRESP_IND -> new NotifyRespInd(content);
      case RETRIEVE_CONF -> new RetrieveConf(content);
      case ACKNOWLEDGE_IND -> new AcknowledgeInd(content);
      case DELIVERY_IND -> new DeliveryInd(content);
      case READ_REC_IND -> new ReadRecInd(content);
      case READ_ORIG_IND -> new ReadOrigInd(content);
      case FORWARD_REQ -> new ForwardReq(content);
      case FORWARD_CONF -> new ForwardConf(content);
      case MBOX_STORE_REQ -> new MboxStoreReq(content);
      case MBOX_STORE_CONF -> new MboxStoreConf(content);
      case MBOX_VIEW_REQ -> new MboxViewReq(content);
      case MBOX_VIEW_CONF -> new MboxViewConf(content);
      case MBOX_UPLOAD_REQ -> new MboxUploadReq(content);
      case MBOX_UPLOAD_CONF -> new MboxUploadConf(content);
      case MBOX_DELETE_REQ -> new MboxDeleteReq(content);
      case MBOX_DELETE_CONF -> new MboxDeleteConf(content);
      case MBOX_DESCR -> new MboxDescr(content);
      case DELETE_REQ -> new DeleteReq(content);
      case DELETE_CONF -> new DeleteConf(content);
      case CANCEL_REQ -> new CancelReq(content);
      case CANCEL_CONF -> new CancelConf(content);
      case UNKNOWN -> new UnknownPdu(content, Bytes.EMPTY);
    };
  }
}
