/** Each page as an OData query, and as the SQL that a person would write for it. */
export const PAGES = [
  {
    name: 'with an index',
    odata: "$filter=City eq 'City 7' and Quantity ge 50&$orderby=Day&$top=50",
    sql: 'where City = ? and Quantity >= ? order by Day, Id limit 50',
    parameters: ['City 7', 50],
  },
  {
    name: 'with no index',
    odata: '$filter=Quantity ge 50&$orderby=Amount desc&$top=50',
    sql: 'where Quantity >= ? order by Amount desc, Id limit 50',
    parameters: [50],
  },
  {
    // The route sorts by bytes, and the service by the rules of a language. These names sort alike.
    name: 'sorted by text',
    odata: "$filter=City eq 'City 7'&$orderby=Name&$top=50",
    sql: 'where City = ? order by Name, Id limit 50',
    parameters: ['City 7'],
  },
];
