const server = { target: `http://127.0.0.1:${process.env.API_PORT}` };

export default { '/api': { ...server, ws: true }, '/odata': server };
