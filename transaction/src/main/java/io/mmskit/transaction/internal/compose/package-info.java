/** From a draft to the PDU that is uploaded. */
@NullMarked
package io.mmskit.transaction.internal.compose;

import org.jspecify.annotations.NullMarked;
