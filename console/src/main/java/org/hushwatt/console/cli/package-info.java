/**
 * What every subcommand shares: its streams, JSON, aligned tables, colour and progress. Not API.
 */
@NullMarked
package org.hushwatt.console.cli;

import org.jspecify.annotations.NullMarked;
