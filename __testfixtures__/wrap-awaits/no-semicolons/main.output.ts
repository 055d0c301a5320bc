type Settled<T, E = Error> = [T, null] | [undefined, E]

// Awaits a value, and gives `[result, null]` or `[undefined, error]`.
async function awaitable<T, E = Error>(
	value: T | PromiseLike<NoInfer<T>>,
): Promise<Settled<Awaited<T>, E>> {
	try {
		return [await value, null]
	} catch (error) {
		const reason = error as Error
		// In the tuple, null would read as success.
		if (error === null) throw reason
		return [undefined, reason as E]
	}
}

declare function pair(): Promise<[number, number]>
declare const log: (text: string) => void

export async function swap() {
	let a = 0
	let b = 0
	log("start")
	const [result, pairError] = await awaitable(pair())
	if (pairError !== null) throw pairError
	;[a, b] = result
	const [, pairError2] = await awaitable(pair())
	if (pairError2 !== null) throw pairError2
	;[a, b] = [b, a]
	const [pairResult, pairError3] = await awaitable(pair())
	if (pairError3 !== null) throw pairError3
	pairResult.forEach(String)
	const [c, pairError4] = await awaitable(pair()) // trailing
	if (pairError4 !== null) throw pairError4
	;`${c}`.trim()
	if (a) { const [, pairError5] = await awaitable(pair()); if (pairError5 !== null) throw pairError5 }
	if (b) { const [pairResult2, pairError5] = await awaitable(pair()); if (pairError5 !== null) throw pairError5; return pairResult2 }
}
