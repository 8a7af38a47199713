import { Model } from 'ngx-holdfast/model';
import { ODataError, toOData } from 'ngx-holdfast/odata';
import { Query, QueryResult, ɵisGrouped } from 'ngx-holdfast/query';
import { Fields, isObject, rowsOf } from 'ngx-holdfast/tracking';
import { controlOf, numberOf, rowOf, valueOf, valuesOf } from './entity-values';
import { Service } from './service';
import { notOData } from './service-error';

export async function loadRows<Result>(
  service: Service,
  model: Model<object>,
  query: Query<Result>,
  signal?: AbortSignal,
): Promise<QueryResult<Result>> {
  const pages = new Pages(service, signal);
  const url = service.urlOf(service.entitySet, toOData(query, model));
  const { entities, count } = await pages.collection(url, query.take);
  const read = query.select?.length ? valuesOf : rowOf;
  const rows = entities.map((entity) =>
    ɵisGrouped(query) ? groupOf(model, query, entity) : read(model, entity),
  ) as Result[];
  if (!query.count) return { rows };
  if (typeof count !== 'number') throw notOData('it lacks the count that was asked for');
  return { rows, count };
}

/** Nothing if the row is gone. */
export async function loadRow(
  service: Service,
  model: Model<object>,
  url: string,
  signal?: AbortSignal,
): Promise<Fields | undefined> {
  const entity = await service.get(url, signal).catch((error: unknown) => {
    if (!(error instanceof ODataError && [404, 410].includes(error.status))) throw error;
  });
  if (!entity) return undefined;
  await new Pages(service, signal).complete(entity, url, controlOf(entity, 'context'));
  return valuesOf(model, entity);
}

function groupOf(model: Model<object>, { aggregates = [] }: Query, entity: Fields): Fields {
  const aliases = new Set(aggregates.map(({ as }) => as));
  const fields = Object.entries(entity).filter(([name]) => !aliases.has(name));
  const group = valuesOf(model, Object.fromEntries(fields));
  for (const { as, fn, field } of aggregates) {
    const source = (fn === 'min' || fn === 'max') && model.field(field as never);
    group[as] = source ? valueOf(source, entity[as] ?? null) : numberOf(entity[as] ?? null);
  }
  return group;
}

/** The answers of one load. */
class Pages {
  private readonly seen = new Set<string>();

  constructor(
    private readonly service: Service,
    private readonly signal?: AbortSignal,
  ) {}

  async collection(first: string, take = Infinity) {
    const entities: Fields[] = [];
    let count: unknown;
    for (let url: string | undefined = first; url !== undefined;) {
      const page: Fields = await this.get(url);
      const { value } = page;
      if (!Array.isArray(value) || !value.every(isObject)) throw notOData('it has no list of rows');
      const [link, context] = [controlOf(page, 'nextLink'), controlOf(page, 'context')];
      for (const entity of rowsOf(value).slice(0, take - entities.length)) {
        await this.complete(entity, url, context);
        entities.push(entity);
      }
      count ??= numberOf(controlOf(page, 'count'));
      const hasMore = typeof link === 'string' && link && entities.length < take;
      url = hasMore ? this.service.follow(link, url, context) : undefined;
    }
    return { entities, count };
  }

  /** Fetches the rest of each expanded collection. */
  async complete(entity: Fields, url: string, context: unknown): Promise<void> {
    for (const [name, value] of Object.entries(entity)) {
      if (!isObject(value)) continue;
      for (const child of [value].flat().filter(isObject)) {
        await this.complete(child as Fields, url, context);
      }
      const link = controlOf(entity, 'nextLink', name);
      if (typeof link !== 'string' || !link || !Array.isArray(value)) continue;
      const rest = await this.collection(this.service.follow(link, url, context));
      entity[name] = value.concat(rest.entities);
    }
  }

  private get(url: string): Promise<Fields> {
    const { service, seen } = this;
    if (seen.has(url)) throw notOData('its next links go round in a circle');
    if (seen.add(url).size <= service.maxPages) return service.get(url, this.signal);
    const message = `The result has more than ${service.maxPages} pages. Ask for fewer rows.`;
    throw new ODataError(502, 'TooManyPages', message);
  }
}
