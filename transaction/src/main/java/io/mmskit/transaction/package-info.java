/** The MMS client. Start at {@link io.mmskit.transaction.MmsClient}. */
@NullMarked
package io.mmskit.transaction;

import org.jspecify.annotations.NullMarked;
