// Checks that the client's api.d.ts is what the OpenAPI document gives. With --write, rewrites it.
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTypes, { astToString } from 'openapi-typescript';

const DOCUMENT = new URL('../../../../functions/session/openapi.json', import.meta.url);
const TYPES = new URL('../../../../functions/pages/client/api.d.ts', import.meta.url);
const HEADING = '// Generated from the OpenAPI document by `tests/system/browser/lint --fix`.\n\n';

// The document calls every field that may have no value both optional and nullable. In these answers,
// the fields listed are always there, and the others are left out rather than null.
const NULLABLE = {
  Answer: [],
  CorrectionView: ['rejectionReason'],
  Profile: [],
  SellerView: ['profileName', 'shopAddress', 'accountSetupPhase'],
  UserView: ['phone', 'profileName', 'name', 'lastLoginAt'],
};

function sharpen(schema, nullable) {
  schema.required = [...schema.required, ...nullable];
  for (const [name, field] of Object.entries(schema.properties)) {
    if (nullable.includes(name)) continue;
    if (Array.isArray(field.type)) field.type = field.type.find((type) => type !== 'null');
    field.oneOf &&= field.oneOf.filter(({ type }) => type !== 'null');
    field.enum &&= field.enum.filter((value) => value !== null);
  }
}

/** The service reads null as text that was left out, and takes a product's ids as numbers too. */
function loosen({ allOf = [], properties = {}, required = [] }) {
  allOf.forEach(loosen);
  for (const [name, { $ref, description }] of Object.entries(properties)) {
    if (!$ref?.endsWith('/Text')) continue;
    const type = ['string'];
    if (['productId', 'variantId'].includes(name)) type.push('integer');
    if (!required.includes(name)) type.push('null');
    properties[name] = { type, description };
  }
}

/** Refusals are thrown, and the client sets the headers. Their types would be most of the file. */
function trim(operation) {
  const good = Object.entries(operation.responses).filter(([status]) => status.startsWith('2'));
  operation.responses = Object.fromEntries(good);
  operation.parameters &&= operation.parameters.filter((parameter) => parameter.in === 'query');
}

const document = JSON.parse(readFileSync(DOCUMENT, 'utf8'));
const { paths, components, info, openapi } = document;
const { schemas } = components;
for (const [name, nullable] of Object.entries(NULLABLE)) sharpen(schemas[name], nullable);
// Of all the states of a bank check, a seller is shown only those of an open one.
Object.assign(schemas.SellerView.properties.bankChange, {
  oneOf: undefined,
  type: 'string',
  enum: ['PENDING', 'HELD'],
});
Object.values(schemas).forEach(loosen);
Object.values(paths).flatMap(Object.values).forEach(trim);
const wanted = { openapi, info, paths, components: { schemas } };
const types = await openapiTypes(wanted, {
  emptyObjectsUnknown: true,
  defaultNonNullable: false,
  silent: true,
});
const text = HEADING + astToString(types).replace(/^ *\w+\?: never;\n/gm, '');

if (process.argv.includes('--write')) writeFileSync(TYPES, text);
else if (text !== readFileSync(TYPES, 'utf8')) {
  console.error(
    'functions/pages/client/api.d.ts is behind the OpenAPI document. Run tests/system/browser/lint --fix.',
  );
  process.exitCode = 1;
}
