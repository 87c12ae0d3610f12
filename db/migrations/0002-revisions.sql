-- Revisions, retractions and late readings. No event is rewritten.

create unique index events_by_retracted_version on events (workspace, instance, stream, ((payload ->> 'version')::integer))
  where type = 'REVEAL_RETRACTED';

-- An instance needs a kernel while more builds have been asked for than have ended, over all of its revisions.
create or replace function project(event events) returns void language plpgsql as $$
begin
  if event.type = 'INSTANCE_REGISTERED' then
    insert into instances (workspace, key, position, version, archived, needs_kernel)
    values (event.workspace, event.instance, event.position, 1, false, (event.payload ->> 'reducible')::boolean);
  elsif event.stream = 'instance' then
    update instances set
      version = event.version,
      archived = archived or event.type = 'INSTANCE_ARCHIVED',
      needs_kernel = case
        when event.type = 'KERNEL_REBUILD_REQUESTED' then true
        when event.type = 'INSTANCE_REVISED' then (event.payload ->> 'reducible')::boolean
        when event.type in ('KERNEL_BUILT', 'KERNEL_FAILED') then (
          select count(*) filter (where own.type in ('INSTANCE_REGISTERED', 'INSTANCE_REVISED', 'KERNEL_REBUILD_REQUESTED'))
            > count(*) filter (where own.type in ('KERNEL_BUILT', 'KERNEL_FAILED'))
          from events as own
          where own.workspace = event.workspace and own.instance = event.instance and own.stream = 'instance'
            and own.version <= event.version
        )
        else needs_kernel
      end
    where workspace = event.workspace and key = event.instance;
  elsif event.version = 1 and event.part = 1 then
    insert into instantiations (workspace, instance, position, key)
    values (event.workspace, event.instance, event.position, substr(event.stream, length('instantiation/') + 1));
  end if;
end $$;

-- A projection of the readings that came late or as surprises. All others lie in the log in the order of their times.
create table unusual_readings (
  workspace text collate "C" not null,
  instance text collate "C" not null,
  stream text collate "C" not null,
  subject integer not null,
  -- In milliseconds since 1970, as in the event.
  observed_at bigint not null,
  version integer not null,
  value text collate "C" not null,
  is_surprise boolean not null,
  primary key (workspace, instance, stream, subject, observed_at, version)
);
create index surprises_by_instance on unusual_readings (workspace, instance) where is_surprise;

create function unusual_readings_of(event events) returns setof unusual_readings language plpgsql stable as $$
declare
  revealed jsonb := event.payload::jsonb;
  is_late boolean := revealed -> 'latestObservedAt' is not null;
  surprises jsonb := revealed -> 'surprises';
  observed bigint := revealed ->> 'observedAt';
begin
  if not is_late and surprises is null then return; end if;
  return query
    select event.workspace, event.instance, event.stream, reading.subject::integer, observed, event.version,
      reading.value collate "C", surprise.subject is not null
    from rows from (jsonb_array_elements_text(revealed -> 'subjects'), jsonb_array_elements_text(revealed -> 'values'))
      as reading (subject, value)
    left join jsonb_array_elements_text(surprises) as surprise (subject) using (subject)
    where is_late or surprise.subject is not null;
end $$;

-- The rows that only one of the events and the projection has.
create function misprojected_readings() returns table (reading unusual_readings, is_missing boolean) language sql stable as $$
  with recorded as materialized (
    select own.* from events, unusual_readings_of(events) as own where type = 'VALUES_REVEALED' and format > 1
  )
  select row(missing.*)::unusual_readings, true from (table recorded except table unusual_readings) as missing
  union all
  select row(stray.*)::unusual_readings, false from (table unusual_readings except table recorded) as stray
$$;

create function rebuild_readings() returns void language sql as $$
  delete from unusual_readings using misprojected_readings() as wrong
  where not wrong.is_missing and unusual_readings = wrong.reading;
  insert into unusual_readings select (reading).* from misprojected_readings() where is_missing on conflict do nothing;
$$;

-- The last version, up to one that is given, by which nothing had been observed after a time. It is found by bisection,
-- since an instantiation's latest time never falls. Events of format 1 were observed as they were recorded.
create function last_version_observed_by(of_workspace text, of_instance text, of_stream text, high integer, until bigint)
returns integer language plpgsql stable set enable_seqscan = off as $$
declare
  low integer := 0;
  middle integer;
begin
  while low < high loop
    middle := high - (high - low) / 2;
    if (
      select case format
        when 1 then (extract(epoch from recorded_at) * 1000)::bigint
        else coalesce(payload ->> 'latestObservedAt', payload ->> 'observedAt')::bigint
      end
      from events
      where workspace = of_workspace and instance = of_instance and stream = of_stream and version = middle and part = 1
    ) <= until then low := middle; else high := middle - 1; end if;
  end loop;
  return low;
end $$;

-- Nothing else says which snapshots have shown their items, so without these the audit could not miss a listing.
create table listing_receipts (
  position bigint not null,
  piece text collate "C" not null,
  primary key (position, piece)
);
insert into listing_receipts select position, piece from listings;
create trigger append_only before update or delete or truncate on listing_receipts execute function refuse_change();
alter table listing_receipts enable always trigger append_only;

create function note_listing() returns trigger language plpgsql as $$
begin
  insert into listing_receipts values (new.position, new.piece) on conflict do nothing;
  return null;
end $$;
create trigger receipts after insert on listings for each row execute function note_listing();

-- Takes a batch of commits and gives a row for each, in order. A commit holds appends to one or more streams of one
-- instance, and is recorded whole or not at all. It is turned down, with a null position, where an idempotency key is
-- taken, a blob that it cites is missing, or a stream no longer ends in the event that it was decided on. That event is
-- named by its seal: after a failover, another may have the same version.
-- Being a function, it sees what was committed while it waited for the lock; one plain statement would not.
create function commit_to_log(commits jsonb) returns table (first_position bigint, appended_at timestamptz, seals text)
language plpgsql
-- Its plans are kept, and one made while the tables were still small would scan them for ever.
set enable_seqscan = off set jit = off set plan_cache_mode = force_generic_plan
as $$
declare
  head bigint;
  head_before bigint;
  given record;
begin
  select position, recorded_at into head_before, appended_at from log_head where is_only for update;
  head := head_before;
  appended_at := greatest(appended_at, date_trunc('milliseconds', clock_timestamp()));
  for given in select * from jsonb_to_recordset(commits) as (
    workspace text, instance text, heads jsonb, keys jsonb, blobs jsonb, events jsonb, checkpoints jsonb, unusual jsonb
  ) loop
    first_position := null;
    seals := null;
    if exists (
      select from jsonb_each_text(given.heads) as wanted (stream, seal)
      where wanted.seal is distinct from (
        select encode(seal, 'hex') from events
        where workspace = given.workspace and instance = given.instance and stream = wanted.stream
        order by version desc, part desc limit 1
      )
    ) then return next; continue; end if;
    if given.keys is not null then
      if exists (
        select from jsonb_to_recordset(given.keys) as wanted (key text, type text), lateral (
          select from events
          where workspace = given.workspace and instance = given.instance and idempotency_key = wanted.key
            and type = wanted.type
          limit 1
        ) as taken
      ) then return next; continue; end if;
    end if;
    if given.blobs is not null then
      if exists (
        select from jsonb_each_text(given.blobs) as wanted (sha256, chunks)
        where wanted.chunks::integer <> (select count(*) from blobs where sha256 = wanted.sha256)
      ) then return next; continue; end if;
    end if;

    with inserted as (
      insert into events
      select (event).position, (event).workspace, (event).instance, (event).stream, (event).version, (event).part,
        (event).parts, (event).type, (event).format, (event).actor, (event).recorded_at, (event).idempotency_key,
        (event).note, (event).metadata, (event).payload, seal_of(event)
      from (
        select row(
          head + at, given.workspace, given.instance, stream, version, part, parts, type, format, actor, appended_at,
          idempotency_key, note, metadata::json, payload::json, null::bytea
        )::events as event
        from jsonb_to_recordset(given.events) as (
          at integer, stream text, version integer, part smallint, parts smallint, type text, format smallint,
          actor text, idempotency_key text, note text, metadata text, payload text
        )
        offset 0
      ) as numbered
      returning position, seal
    )
    select string_agg(encode(seal, 'hex'), ',' order by position) into seals from inserted;

    if given.checkpoints is not null then
      insert into checkpoints (workspace, instance, stream, version, bytes)
      select given.workspace, given.instance, stream, version, decode(bytes, 'base64')
      from jsonb_to_recordset(given.checkpoints) as (stream text, version integer, bytes text);
    end if;
    if given.unusual is not null then
      insert into unusual_readings
      select reading.*
      from jsonb_array_elements_text(given.unusual) as own (at),
        unusual_readings_of((select events from events where position = head + own.at::integer)) as reading;
    end if;
    first_position := head + 1;
    head := head + jsonb_array_length(given.events);
    return next;
  end loop;
  if head > head_before then
    update log_head set position = head, recorded_at = appended_at where is_only;
    perform pg_notify('foresolve_log', '');
  end if;
end $$;
