-- The truth: events, the blobs that they cite, and the items that snapshots have shown.

create table events (
  position bigint primary key check (position > 0),
  workspace text collate "C" not null,
  instance text collate "C" not null,
  -- 'instance' for the instance's own events, else 'instantiation/' and the key.
  stream text collate "C" not null,
  -- Counts the stream's appends, so it is also a snapshot's version. An append is one or more events: its parts.
  version integer not null check (version > 0),
  part smallint not null,
  parts smallint not null check (part between 1 and parts),
  type text not null,
  format smallint not null,
  actor text not null,
  recorded_at timestamptz(3) not null,
  idempotency_key text collate "C",
  note text,
  -- json rather than jsonb, which would not keep the text as it was written.
  metadata json,
  payload json not null,
  -- A hash of all the above, as it was appended. A row that came in any other way has none, and fails the audit.
  seal bytea not null default '',
  unique (workspace, instance, stream, version, part)
);
create unique index events_by_idempotency_key on events (workspace, instance, idempotency_key, type)
  where idempotency_key is not null;
create index events_by_workspace on events (workspace, position);
create index events_by_instance on events (workspace, instance, position);
create index events_by_stream on events (workspace, instance, stream, position);
create index events_of_instances on events (workspace, position) where stream = 'instance';
create index events_by_time on events (recorded_at, position);

create table blobs (
  sha256 text collate "C" not null,
  chunk integer not null,
  bytes bytea not null,
  primary key (sha256, chunk)
);
alter table blobs alter bytes set storage external;

-- The first reading of a snapshot's items fixes them, whatever way a later kernel would break ties.
create table listings (
  -- That of the snapshot's solved event.
  position bigint not null,
  -- Empty for the solution itself; else which piece of it was asked for.
  piece text collate "C" not null,
  bytes bytea not null,
  primary key (position, piece)
);
alter table listings alter bytes set storage external;

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception '% is append-only: % is refused', tg_table_name, tg_op using errcode = 'insufficient_privilege';
end $$;

create trigger append_only before update or delete or truncate on events execute function refuse_change();
create trigger append_only before update or delete or truncate on blobs execute function refuse_change();
create trigger append_only before update or delete or truncate on listings execute function refuse_change();
-- Without ALWAYS, session_replication_role would switch them off.
alter table events enable always trigger append_only;
alter table blobs enable always trigger append_only;
alter table listings enable always trigger append_only;

-- Its one row is the lock that appends take turns on. A sequence would leave gaps, and show positions out of order.
create table log_head (
  is_only boolean primary key default true check (is_only),
  position bigint not null,
  recorded_at timestamptz(3) not null,
  -- Enciphers cursors, so that they tell a workspace nothing of the others and fit no other database.
  cursor_key uuid not null default gen_random_uuid()
);
insert into log_head (position, recorded_at) values (0, 'epoch');

-- Projections and caches: all of these can be made again from the truth.

create table instances (
  workspace text collate "C" not null,
  key text collate "C" not null,
  position bigint not null,
  version integer not null,
  archived boolean not null,
  needs_kernel boolean not null,
  primary key (workspace, key)
);
create index instances_listed on instances (workspace, archived, position);
create index instances_needing_kernels on instances (position) where needs_kernel;

create table instantiations (
  workspace text collate "C" not null,
  instance text collate "C" not null,
  position bigint not null,
  key text collate "C" not null,
  primary key (workspace, instance, position)
);

-- All values of an instantiation at some of its versions, so that any snapshot is a few events away.
create table checkpoints (
  workspace text collate "C" not null,
  instance text collate "C" not null,
  stream text collate "C" not null,
  version integer not null,
  bytes bytea not null,
  primary key (workspace, instance, stream, version)
);
alter table checkpoints alter bytes set storage external;

create table kernels (
  instance_position bigint not null,
  attempt integer not null,
  sha256 text collate "C" not null,
  chunk integer not null,
  bytes bytea not null,
  primary key (instance_position, sha256, chunk)
);
alter table kernels alter bytes set storage external;

create function project(event events) returns void language plpgsql as $$
begin
  if event.type = 'INSTANCE_REGISTERED' then
    insert into instances (workspace, key, position, version, archived, needs_kernel)
    values (event.workspace, event.instance, event.position, 1, false, (event.payload ->> 'reducible')::boolean);
  elsif event.stream = 'instance' then
    update instances set
      version = event.version,
      archived = archived or event.type = 'INSTANCE_ARCHIVED',
      needs_kernel = case event.type
        when 'KERNEL_REBUILD_REQUESTED' then true
        when 'KERNEL_BUILT' then false
        when 'KERNEL_FAILED' then false
        else needs_kernel
      end
    where workspace = event.workspace and key = event.instance;
  elsif event.version = 1 and event.part = 1 then
    insert into instantiations (workspace, instance, position, key)
    values (event.workspace, event.instance, event.position, substr(event.stream, length('instantiation/') + 1));
  end if;
end $$;

create function project_new_event() returns trigger language plpgsql as $$
begin
  perform project(new);
  return null;
end $$;

create trigger projections after insert on events for each row
  when (new.stream = 'instance' or new.version = 1) execute function project_new_event();

-- The rows that only one of the events and the projection has.
create view misprojected_instantiations as
select workspace, instance, position, key
from (
  select workspace, instance, position, substr(stream, length('instantiation/') + 1) as key
  from events where stream <> 'instance' and version = 1 and part = 1
) as recorded
full join instantiations using (workspace, instance, position, key)
where recorded.key is null or instantiations.key is null;

create function rebuild_projections() returns void language plpgsql as $$
declare
  event events;
begin
  -- These rows are many and never change, so they are mended without holding up appends.
  delete from instantiations
  where (workspace, instance, position) in (select workspace, instance, position from misprojected_instantiations);
  insert into instantiations select * from misprojected_instantiations on conflict do nothing;

  perform from log_head for update;
  delete from instances;
  for event in select * from events where stream = 'instance' order by position loop
    perform project(event);
  end loop;
end $$;

-- The audit works the same seal out by itself, and its digests are kept outside: what goes in can never change.
create function counted(field text) returns text language sql immutable
return coalesce(octet_length(field)::text || ':' || field, '-');

create function seal_of(event events) returns bytea language plpgsql stable as $$
begin
  return sha256(convert_to(
    counted(event.position::text) || counted(event.workspace) || counted(event.instance) || counted(event.stream)
      || counted(event.version::text) || counted(event.part::text) || counted(event.parts::text)
      || counted(event.type) || counted(event.format::text) || counted(event.actor)
      || counted((extract(epoch from event.recorded_at) * 1000)::bigint::text)
      || counted(event.idempotency_key) || counted(event.note)
      || counted(event.metadata::text) || counted(event.payload::text),
    'UTF8'
  ));
end $$;

-- Takes a batch of appends and gives a row for each, in order. An append is recorded whole, or not at all:
--   'repeated' where its idempotency key is taken;
--   'stale' where its stream, or the instance's own, has moved on from the version that it was decided on.
-- Being a function, it sees what was committed while it waited for the lock; one plain statement would not.
create function append_to_log(appends jsonb) returns table (outcome text, first_position bigint, appended_at timestamptz)
language plpgsql
-- Its plans are kept, and one made while the tables were still small would scan them for ever.
set enable_seqscan = off set jit = off
as $$
declare
  head bigint;
  head_before bigint;
  append record;
  event events;
begin
  select position, recorded_at into head_before, appended_at from log_head where is_only for update;
  head := head_before;
  appended_at := greatest(appended_at, date_trunc('milliseconds', clock_timestamp()));

  for append in
    select * from jsonb_to_recordset(appends) as (
      workspace text, instance text, instance_version integer, stream text, version integer, actor text,
      idempotency_key text, note text, metadata text, events jsonb, checkpoint text
    )
  loop
    first_position := null;
    if append.idempotency_key is not null and exists (
      select from events
      where workspace = append.workspace and instance = append.instance
        and idempotency_key = append.idempotency_key and type = append.events -> 0 ->> 'type'
    ) then
      outcome := 'repeated';
    elsif append.instance_version <> coalesce((
      select version from events
      where workspace = append.workspace and instance = append.instance and stream = 'instance'
      order by version desc limit 1
    ), 0) or append.version - 1 <> coalesce((
      select version from events
      where workspace = append.workspace and instance = append.instance and stream = append.stream
      order by version desc limit 1
    ), 0) then
      outcome := 'stale';
    else
      for i in 0 .. jsonb_array_length(append.events) - 1 loop
        event := row(
          head + i + 1, append.workspace, append.instance, append.stream, append.version, i + 1,
          jsonb_array_length(append.events), append.events -> i ->> 'type', (append.events -> i ->> 'format')::smallint,
          append.actor, appended_at, case i when 0 then append.idempotency_key end, append.note, append.metadata::json,
          (append.events -> i ->> 'payload')::json, null::bytea
        );
        event.seal := seal_of(event);
        insert into events values (event.*);
      end loop;
      if append.checkpoint is not null then
        insert into checkpoints (workspace, instance, stream, version, bytes)
        values (append.workspace, append.instance, append.stream, append.version, decode(append.checkpoint, 'base64'));
      end if;
      outcome := 'appended';
      first_position := head + 1;
      head := head + jsonb_array_length(append.events);
    end if;
    return next;
  end loop;

  if head > head_before then
    update log_head set position = head, recorded_at = appended_at where is_only;
    perform pg_notify('foresolve_log', '');
  end if;
end $$;
