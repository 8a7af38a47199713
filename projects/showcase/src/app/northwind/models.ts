import { defineModel } from 'ngx-holdfast/model';

const MONEY = { kind: 'currency', currency: 'USD', min: 0 } as const;

const ADDRESS = {
  Address: { kind: 'text', maxLength: 60 },
  City: { kind: 'text', maxLength: 30 },
  Region: { kind: 'text', maxLength: 30 },
  PostalCode: { kind: 'text', maxLength: 10 },
  Country: { kind: 'text', maxLength: 30 },
} as const;

const COMPANY = {
  CompanyName: { kind: 'text', label: 'Company', required: true, maxLength: 40 },
  ContactName: { kind: 'text', label: 'Contact', maxLength: 30 },
  ContactTitle: { kind: 'text', maxLength: 30 },
  ...ADDRESS,
  Phone: { kind: 'tel', maxLength: 24 },
  Fax: { kind: 'tel', maxLength: 24 },
} as const;

export const CUSTOMER = defineModel({
  name: 'Customer',
  key: 'CustomerID',
  fields: { CustomerID: { kind: 'text', required: true, maxLength: 5 }, ...COMPANY },
});

export const SUPPLIER = defineModel({
  name: 'Supplier',
  key: 'SupplierID',
  fields: {
    SupplierID: { kind: 'integer', generated: true },
    ...COMPANY,
    HomePage: { kind: 'text', maxLength: 200 },
  },
});

export const SHIPPER = defineModel({
  name: 'Shipper',
  key: 'ShipperID',
  fields: {
    ShipperID: { kind: 'integer', generated: true },
    CompanyName: COMPANY.CompanyName,
    Phone: COMPANY.Phone,
  },
});

export const EMPLOYEE = defineModel({
  name: 'Employee',
  key: 'EmployeeID',
  fields: {
    EmployeeID: { kind: 'integer', generated: true },
    LastName: { kind: 'text', required: true, maxLength: 20 },
    FirstName: { kind: 'text', required: true, maxLength: 20 },
    Title: { kind: 'text', label: 'Job title', maxLength: 30 },
    TitleOfCourtesy: { kind: 'text', label: 'Form of address', maxLength: 25 },
    BirthDate: { kind: 'date' },
    HireDate: { kind: 'date' },
    ...ADDRESS,
    Address: { kind: 'multiline', maxLength: 60 },
    HomePhone: COMPANY.Phone,
    Extension: { kind: 'text', maxLength: 4 },
    Notes: { kind: 'multiline', maxLength: 2000 },
    ReportsTo: { kind: 'integer', nullText: 'Nobody' },
    PhotoPath: { kind: 'text', hidden: true, maxLength: 255 },
  },
  rules: [{ field: 'HireDate', above: 'BirthDate' }],
});

export const CATEGORY = defineModel({
  name: 'Category',
  key: 'CategoryID',
  fields: {
    CategoryID: { kind: 'integer', generated: true },
    CategoryName: { kind: 'text', label: 'Category', required: true, maxLength: 30 },
    Description: { kind: 'multiline', maxLength: 2000 },
  },
});

export const PRODUCT = defineModel({
  name: 'Product',
  key: 'ProductID',
  fields: {
    ProductID: { kind: 'integer', generated: true },
    ProductName: { kind: 'text', label: 'Product', required: true, maxLength: 40 },
    SupplierID: { kind: 'integer' },
    CategoryID: { kind: 'integer' },
    QuantityPerUnit: { kind: 'text', maxLength: 20 },
    UnitPrice: MONEY,
    UnitsInStock: { kind: 'integer', min: 0 },
    UnitsOnOrder: { kind: 'integer', min: 0 },
    ReorderLevel: { kind: 'integer', min: 0 },
    Discontinued: { kind: 'checkbox' },
  },
});

export const ORDER = defineModel({
  name: 'Order',
  key: 'OrderID',
  fields: {
    OrderID: { kind: 'integer', generated: true, format: { useGrouping: false } },
    CustomerID: { kind: 'text', required: true, maxLength: 5 },
    EmployeeID: { kind: 'integer' },
    OrderDate: { kind: 'date', required: true },
    RequiredDate: { kind: 'date' },
    ShippedDate: { kind: 'date', nullText: 'Not shipped' },
    ShipVia: { kind: 'integer' },
    Freight: MONEY,
    ShipName: { kind: 'text', maxLength: 40 },
    ShipAddress: ADDRESS.Address,
    ShipCity: ADDRESS.City,
    ShipRegion: ADDRESS.Region,
    ShipPostalCode: ADDRESS.PostalCode,
    ShipCountry: ADDRESS.Country,
  },
  rules: [
    { field: 'RequiredDate', atLeast: 'OrderDate' },
    { field: 'ShippedDate', atLeast: 'OrderDate' },
  ],
});

export const ORDER_DETAIL = defineModel({
  name: 'OrderDetail',
  key: ['OrderID', 'ProductID'],
  fields: {
    OrderID: { kind: 'integer', required: true, format: { useGrouping: false } },
    ProductID: { kind: 'integer', required: true },
    UnitPrice: { ...MONEY, required: true },
    Quantity: { kind: 'integer', required: true, min: 1, default: 1 },
    Discount: { kind: 'percent', required: true, min: 0, max: 1, default: 0 },
  },
});
