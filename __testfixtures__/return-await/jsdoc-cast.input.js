const load = async () => 1;

export async function cast(value) {
	try {
		return /** @type {Promise<number>} */ (value)
	} catch {
		return await
			load()
	}
}

export const View = () => <a onClick={async () => await load()} />
