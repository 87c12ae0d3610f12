import type postgres from "postgres";
import type { Migration, OpenOptions } from "../backend.js";

interface Grant {
  readonly kind: "table" | "function";
  /** Both are quoted for a statement. */
  readonly object: string;
  readonly role: string;
  readonly mayRevoke: boolean;
}

const NAMING = /\b(?:create\s+(?:\w+\s+)*?(?:table|view|sequence|function)|rename\s+to)\s+(?:if not exists\s+)?(\w+)/gi;

/** Our tables and functions, with their privileges. The schema may hold other programs' too. */
const OURS = `
  here as (select relnamespace as schema, relowner as owner, relacl as acl from pg_class where oid = 'migrations'::regclass),
  ours as (
    select 'table' as kind, oid::regclass::text as object, relowner as owner, relacl as acl
    from pg_class, here where relnamespace = schema and relname = any($1::text[])
    union all
    select 'function', oid::regprocedure::text, proowner, coalesce(proacl, acldefault('f', proowner))
    from pg_proc, here where pronamespace = schema and proname = any($1::text[])
  )`;

/**
 * Takes back what roles were given without anyone deciding so: by default privileges, which some hosts set up for roles
 * that the public can use, or as PUBLIC. A grant to any other role was made on purpose, and stays.
 */
export async function closeToOthers(transaction: postgres.TransactionSql, opening: OpenOptions): Promise<void> {
  const names = namesIn(opening.migrations);
  const grants = await transaction.unsafe<Grant[]>(
    `with ${OURS}, unchosen as (
       select 0::oid as grantee
       union select grantee from here, pg_default_acl, aclexplode(defaclacl)
       where defaclnamespace in (0, schema) and grantee <> defaclrole
     )
     select distinct kind, object, pg_has_role(owner, 'usage') as "mayRevoke",
       case grantee when 0 then 'PUBLIC' else grantee::regrole::text end as role
     from ours, aclexplode(acl) join unchosen using (grantee)
     where grantee <> owner and pg_get_userbyid(grantee) <> current_user
     order by role`,
    [names],
  );
  const revoked = grants.filter(({ mayRevoke }) => mayRevoke);
  await runAll(
    transaction,
    revoked.map(({ kind, object, role }) => `revoke all on ${kind} ${object} from ${role} cascade`),
  );
  await keepServingRoles(transaction, names);

  const closed = tableRoles(revoked);
  const open = tableRoles(grants.filter(({ mayRevoke }) => !mayRevoke));
  if (closed) opening.logger.warn(`Closed the log's tables to ${closed}, to whom default privileges had opened them`);
  if (open) opening.logger.warn(`THE LOG IS OPEN to ${open}. Start Foresolve once as its tables' owner to close it.`);
}

/** A role that was given the tables on purpose could call the functions as one of PUBLIC, and still has to. */
async function keepServingRoles(transaction: postgres.TransactionSql, names: string[]): Promise<void> {
  const missing = await transaction.unsafe<Pick<Grant, "object" | "role">[]>(
    `with ${OURS}, serving as (select distinct grantee from here, aclexplode(acl) where grantee <> 0)
     select object, grantee::regrole::text as role from ours, serving
     where kind = 'function' and pg_has_role(owner, 'usage') and not has_function_privilege(grantee, object, 'execute')`,
    [names],
  );
  await runAll(
    transaction,
    missing.map(({ object, role }) => `grant execute on function ${object} to ${role}`),
  );
}

function namesIn(migrations: readonly Migration[]): string[] {
  const named = migrations.flatMap(({ statements }) => Array.from(statements.matchAll(NAMING), ([, name]) => name));
  return ["migrations", ...named];
}

function tableRoles(grants: readonly Grant[]): string {
  return [...new Set(grants.filter(({ kind }) => kind === "table").map(({ role }) => role))].join(", ");
}

async function runAll(transaction: postgres.TransactionSql, statements: readonly string[]): Promise<void> {
  if (statements.length > 0) await transaction.unsafe(statements.join(";"));
}
