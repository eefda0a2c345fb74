package io.mmskit.cli.decode;

import io.mmskit.cli.input.Input;
import io.mmskit.cli.input.Pdu;

/** A PDU as the user gave it, and where. */
record Source(Input input, Pdu pdu) {}
