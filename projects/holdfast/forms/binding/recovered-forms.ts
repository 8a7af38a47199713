/** The root controls of the forms whose text a draft keeps, so that their editors need not. */
export const recoveredForms = new WeakSet<object>();
