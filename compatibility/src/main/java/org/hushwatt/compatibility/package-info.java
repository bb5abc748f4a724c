/**
 * Lists what a build offers to programs: its API, commands, settings, JSON keys and MQTT topics.
 * This code also runs on the release's jars, so it uses only the API and the two entry points.
 */
@NullMarked
package org.hushwatt.compatibility;

import org.jspecify.annotations.NullMarked;
