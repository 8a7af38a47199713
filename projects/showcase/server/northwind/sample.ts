import * as words from './sample-words';
import { Row, Seed } from './seed-files';

const ORDERS = 800;
const FIRST_ORDER = 10_001;
const EMPLOYEES = 9;

/** A Lehmer generator, so that every run gives the same rows. */
class Dice {
  private state = 20_240_101;

  /** A whole number from `low` to `high`. */
  roll(low: number, high: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return low + (this.state % (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.roll(0, items.length - 1)];
  }

  nullOneIn<T>(times: number, value: T): T | null {
    return this.roll(1, times) === 1 ? null : value;
  }
}

const day = (offset: number) => new Date(Date.UTC(2023, 0, 2 + offset)).toISOString().slice(0, 10);
const phone = (dice: Dice) => `555-01${dice.roll(10, 99)}`;
const namesOf = (kinds: readonly string[]) =>
  words.OWNERS.flatMap((owner) => kinds.map((kind) => `${owner} ${kind}`));

function address(dice: Dice): Row {
  const [City, Region, Country] = dice.pick(words.PLACES);
  const Address = `${dice.roll(1, 180)} ${dice.pick(words.STREETS)}`;
  const PostalCode = dice.nullOneIn(15, String(dice.roll(10_000, 99_999)));
  return { Address, City, Region, PostalCode, Country };
}

function company(dice: Dice, CompanyName: string): Row {
  return {
    CompanyName,
    ContactName: `${dice.pick(words.FIRST_NAMES)} ${dice.pick(words.LAST_NAMES)}`,
    ContactTitle: dice.pick(words.JOBS),
    ...address(dice),
    Phone: phone(dice),
    Fax: dice.nullOneIn(2, phone(dice)),
  };
}

function employee(dice: Dice, index: number): Row {
  return {
    EmployeeID: index + 1,
    FirstName: words.FIRST_NAMES[index],
    LastName: dice.pick(words.LAST_NAMES),
    Title: index ? (index < 3 ? 'Team lead' : 'Account manager') : 'Head of sales',
    BirthDate: day(-dice.roll(9000, 20_000)),
    HireDate: day(-dice.roll(30, 2000)),
    ...address(dice),
    HomePhone: phone(dice),
    Extension: String(201 + index),
    ReportsTo: index ? (index < 3 ? 1 : dice.roll(2, 3)) : null,
  };
}

function products(dice: Dice, suppliers: number): Row[] {
  return Object.values(words.GOODS)
    .flatMap((goods, category) =>
      goods.flatMap((name) => words.GRADES.map((grade) => [`${name} ${grade}`, category] as const)),
    )
    .map(([ProductName, category], index) => ({
      ProductID: index + 1,
      ProductName,
      SupplierID: dice.roll(1, suppliers),
      CategoryID: category + 1,
      QuantityPerUnit: dice.pick(words.PACKS),
      UnitPrice: dice.roll(10, 320) / 4,
      UnitsInStock: dice.roll(0, 140),
      UnitsOnOrder: dice.pick([0, 0, 0, 20, 60]),
      ReorderLevel: dice.roll(0, 6) * 5,
      Discontinued: dice.roll(1, 10) === 1,
    }));
}

function order(dice: Dice, index: number, customer: Row): Row {
  const shipped = day(index + dice.roll(1, 20));
  return {
    OrderID: FIRST_ORDER + index,
    CustomerID: customer['CustomerID'],
    EmployeeID: dice.roll(1, EMPLOYEES),
    OrderDate: day(index),
    RequiredDate: day(index + dice.pick([14, 28, 42])),
    ShippedDate: dice.nullOneIn(index < ORDERS - 30 ? 60 : 2, shipped),
    ShipVia: dice.roll(1, words.SHIPPERS.length),
    Freight: dice.roll(50, dice.pick([4000, 15_000, 60_000])) / 100,
    ShipName: customer['CompanyName'],
    ShipAddress: customer['Address'],
    ShipCity: customer['City'],
    ShipRegion: customer['Region'],
    ShipPostalCode: customer['PostalCode'],
    ShipCountry: customer['Country'],
  };
}

function lines(dice: Dice, { OrderID }: Row, offered: readonly Row[]): Row[] {
  const chosen = new Set(Array.from({ length: dice.roll(1, 4) }, () => dice.pick(offered)));
  return [...chosen].map(({ ProductID, UnitPrice }) => ({
    OrderID,
    ProductID,
    UnitPrice,
    Quantity: dice.roll(1, 60),
    Discount: dice.pick([0, 0, 0, 0.05, 0.1, 0.25]),
  }));
}

/** An invented food wholesaler, in the shape of Northwind. */
export function sample(): Seed {
  const dice = new Dice();
  const Customers = namesOf(words.SHOPS).map((name, index) => ({
    CustomerID: `C${String(index + 1).padStart(4, '0')}`,
    ...company(dice, name),
  }));
  const Suppliers = namesOf(words.SUPPLIERS).map((name, index) => ({
    SupplierID: index + 1,
    ...company(dice, name),
  }));
  const Products = products(dice, Suppliers.length);
  const Orders = Array.from({ length: ORDERS }, (_, at) => order(dice, at, dice.pick(Customers)));
  return {
    Categories: Object.entries(words.GOODS).map(([CategoryName, goods], index) => ({
      CategoryID: index + 1,
      CategoryName,
      Description: goods.join(', '),
    })),
    Suppliers,
    Shippers: words.SHIPPERS.map((CompanyName, index) => ({
      ShipperID: index + 1,
      CompanyName,
      Phone: phone(dice),
    })),
    Customers,
    Employees: Array.from({ length: EMPLOYEES }, (_, index) => employee(dice, index)),
    Products,
    Orders,
    OrderDetails: Orders.flatMap((each) => lines(dice, each, Products)),
  };
}
