// These share one server, since each costs several seconds.
import "./library/changes.js";
import "./library/client.js";
import "./library/commands.js";
import "./library/downloads.js";
import "./library/files.js";
import "./library/planning.js";
import "./library/maps.js";
