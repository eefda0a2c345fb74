package io.mmskit.cli.input;

import io.mmskit.core.Bytes;
import java.util.List;

/** Takes what an unwrapper finds. Lines count from 1. */
interface Findings {
  /** One PDU, in one of the given forms; in any form if none is given. */
  void pdu(int line, Bytes octets, List<Form> forms);

  /** Octets that may as well be a title or a checksum: no fault if they are not a PDU. */
  void doubtful(int line, Bytes octets);

  void problem(int line, String reason);
}
