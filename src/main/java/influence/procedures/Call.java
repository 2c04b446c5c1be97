package influence.procedures;

import influence.config.Config;
import influence.projection.Database;
import influence.projection.Scope;
import influence.runtime.Work;

/** One call of a procedure, with its arguments checked and nothing read yet. */
record Call(Database database, Scope scope, Config config, Work work) {}
