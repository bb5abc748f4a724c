/** The commands of the wiretap modem, on files and live. */
@NullMarked
package org.hushwatt.console.modem;

import org.jspecify.annotations.NullMarked;
