// Plays the scenarios of drivers_test.go with the JavaScript driver, in Node.js or in a page.

async function play(neo4j, job) {
  const { statements } = job
  const driver = neo4j.driver(job.url, neo4j.auth.basic(job.user, job.password), { fetchSize: 100 })
  const session = driver.session()
  const count = async (runner, statement) => (await runner.run(statement)).records[0].get(0).toNumber()
  const notifications = async statement =>
    (await session.run(statement)).summary.gqlStatusObjects
      .filter(s => s.isNotification)
      .map(s => [s.rawClassification, s.rawSeverity, s.position.line, s.position.column])

  const scenarios = {
    async managed() {
      await session.executeWrite(tx => tx.run('CREATE (:Visit)'))
      return session.executeRead(tx => count(tx, statements.visits))
    },
    async explicit() {
      for (const end of ['rollback', 'commit']) {
        const tx = await session.beginTransaction()
        await tx.run('CREATE (:Visit)')
        await tx[end]()
      }
      return count(session, statements.visits)
    },
    async interleaved() {
      const tx = await session.beginTransaction()
      const results = await Promise.all([tx.run(statements.numbers), tx.run(statements.numbers)])
      await tx.commit()
      return results.flatMap(r => r.records).reduce((sum, record) => sum + record.get(0).toNumber(), 0)
    },
    async values() {
      const { int, types } = neo4j
      const sent = [null, true, int('-9223372036854775808'), 1.5, 'é😀'.repeat(20000), Int8Array.of(0, 1), { k: [int(1)] },
        new types.Date(int(2020), int(2), int(29)), new types.Point(int(7203), 1, 2)]
      return JSON.stringify((await session.run('RETURN $sent', { sent })).records[0].get(0)) === JSON.stringify(sent)
    },
    error: () => count(session, statements.faulty),
    warning: () => notifications(statements.misspelt),
    stranger() {
      const other = neo4j.driver(job.url, neo4j.auth.basic('nobody', 'wrong'))
      return count(other.session(), 'RETURN 1').finally(() => other.close())
    },
    address: async () => (await session.run('RETURN 1')).summary.server.address,
    async authors() {
      const { keys, records } = await driver.executeQuery(statements.authors, {}, { routing: neo4j.routing.READ })
      return [keys, records[0].get(0).toNumber()]
    },
    notice: () => notifications(statements.write)
  }

  const outcomes = {}
  for (const [name, scenario] of Object.entries(scenarios)) {
    outcomes[name] = await scenario().catch(error => [error.code, error.message])
  }
  await session.close()
  await driver.close()
  return JSON.stringify(outcomes)
}

if (typeof window === 'undefined') {
  play(require('neo4j-driver'), JSON.parse(process.argv[2])).then(console.log)
}
