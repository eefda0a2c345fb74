/**
 * The PDUs of MMS 1.0 to 1.3. {@link io.mmskit.pdu.PduParser} reads them, {@link
 * io.mmskit.pdu.PduComposer} writes them, and each type has a builder.
 */
@NullMarked
package io.mmskit.pdu;

import org.jspecify.annotations.NullMarked;
